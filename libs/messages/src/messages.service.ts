import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { ExtensionRegistry, NotFoundError, Settings, type Slice, type SliceQuery } from '#platform';
import { type MessageFilterDto, MessageQueryDto } from './message-query.dto.js';
import type { Message } from './message.entity.js';
import { MessageDto, MessageListDto, toMessageDto } from './messages.dto.js';
import { MessagesRepository } from './messages.repository.js';
import { unpackTimeline } from './timeline-packing.js';
import { TimelineDto } from './timeline.dto.js';
import { TIMELINE_SOURCES, type TimelineEntry } from './timeline.js';

/** Reads messages and their timelines. A caller may read those of every tenant in its reach. */
@Injectable()
export class MessagesService {
  constructor(
    private readonly messages: MessagesRepository,
    private readonly extensions: ExtensionRegistry,
    private readonly settings: Settings,
  ) {}

  async get(caller: Principal, id: string): Promise<MessageDto> {
    return toMessageDto(await this.find(caller, id), this.settings.publicUrl);
  }

  /** This and `findSlice` return whole rows, for a compatibility surface that shows what `MessageDto` does not. */
  async find(caller: Principal, id: string): Promise<Message> {
    const message = await this.messages.find(caller, id);
    if (!message) throw new NotFoundError('Message');
    return message;
  }

  findSlice(caller: Principal, filter: MessageFilterDto, slice: SliceQuery): Promise<Slice<Message>> {
    return this.messages.findSlice(caller, filter, slice);
  }

  async list(caller: Principal, query: MessageQueryDto): Promise<MessageListDto> {
    const { rows, ...page } = await this.messages.findPage(caller, query);
    return { messages: rows.map((row) => toMessageDto(row, this.settings.publicUrl)), ...page };
  }

  /** Merges the steps that are stored on the message with those that other libs keep, such as webhook attempts. */
  async timeline(caller: Principal, id: string): Promise<TimelineDto> {
    const message = await this.messages.findTimeline(caller, id);
    if (!message) throw new NotFoundError('Message');
    const fromOtherLibs = await Promise.all(
      this.extensions.all(TIMELINE_SOURCES).map((source) => source.findEntries(caller, id)),
    );
    const first: TimelineEntry = {
      at: message.createdAt,
      type: message.direction === 'inbound' ? 'received' : 'accepted',
    };
    const later = [
      ...unpackTimeline(message).map((entry) => ({ ...entry, at: new Date(entry.at) })),
      ...fromOtherLibs.flat(),
    ];
    return { messageId: id, timeline: [first, ...later.sort((a, b) => a.at.getTime() - b.at.getTime())] };
  }
}
