import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { type Message, MessageMediaService, type ServedMedia } from '#messages';
import { NotFoundError } from '#platform';
import { messagePathOf } from '../messages/message-sid.js';
import { TwilioMessagesService } from '../messages/twilio-messages.service.js';
import { TwilioPager } from '../twilio-paging.js';
import type { TwilioParameters } from '../twilio-parameters.js';
import { accountSidOf } from '../twilio-sids.js';
import { type ListedFile, listFiles } from './list-files.js';
import {
  mediaSidOf,
  toTwilioMedia,
  type TwilioMediaDto,
  type TwilioMediaPageDto,
} from './twilio-media.dto.js';

/** Shows the files of an MMS as Twilio's media resources. */
@Injectable()
export class TwilioMediaService {
  constructor(
    private readonly messages: TwilioMessagesService,
    private readonly media: MessageMediaService,
  ) {}

  async list(caller: Principal, sid: string, parameters: TwilioParameters): Promise<TwilioMediaPageDto> {
    const [message, accountSid] = [await this.messages.find(caller, sid), accountSidOf(caller)];
    const pager = new TwilioPager(`${messagePathOf(accountSid, message)}/Media.json`, parameters);
    const { items, page } = pager.cut(listFiles(message));
    return { media_list: items.map((file) => toTwilioMedia(message, file, accountSid)), ...page };
  }

  async fetch(caller: Principal, sid: string, mediaSid: string): Promise<TwilioMediaDto> {
    const { message, file } = await this.find(caller, sid, mediaSid);
    return toTwilioMedia(message, file, accountSidOf(caller));
  }

  /** Returns a file of an inbound message. Postern keeps none of an outbound one, and returns its sender's URL. */
  async read(caller: Principal, sid: string, mediaSid: string): Promise<ServedMedia | URL> {
    const { message, file } = await this.find(caller, sid, mediaSid);
    const url = message.mediaUrls?.[file.index];
    if (!url) return this.media.read(caller, message.id, file.index);
    // A key that may read messages is never shown the password of a URL.
    return Object.assign(new URL(url), { username: '', password: '' });
  }

  private async find(
    caller: Principal,
    sid: string,
    mediaSid: string,
  ): Promise<{ message: Message; file: ListedFile }> {
    const message = await this.messages.find(caller, sid);
    const file = listFiles(message).find(({ index }) => mediaSidOf(message.id, index) === mediaSid);
    if (!file) throw new NotFoundError('Media');
    return { message, file };
  }
}
