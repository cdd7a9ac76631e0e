import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { type MessageDraft, MessageIntakeService } from '#messages';
import { ForbiddenError, InvalidInputError } from '#platform';
import { AddressReader } from '../plain-http/address-reader.js';
import { NO_VALID_RECEIVER, SEVERAL_RECEIVERS_NEED_BULK } from './kannel-errors.js';
import type { KannelOrigin } from './kannel-origin.js';
import type { SendsmsRequest } from './read-sendsms.js';

const AT_ONCE = { refuse: 'unroutable' } as const;

/** Translates a sendsms request into one message for each receiver. They are accepted all together, or not at all. */
@Injectable()
export class KannelService {
  constructor(
    private readonly addresses: AddressReader,
    private readonly intake: MessageIntakeService,
  ) {}

  async send(caller: Principal, request: SendsmsRequest): Promise<void> {
    const [first = '', second] = request.receivers;
    if (second === undefined) {
      await this.intake.accept(caller, await this.toDraft(caller, request, first), AT_ONCE);
      return;
    }
    if (!caller.scopes.includes('sms:bulk'))
      throw new ForbiddenError('missing_scope', SEVERAL_RECEIVERS_NEED_BULK);
    const drafts = await Promise.all(request.receivers.map((each) => this.toDraft(caller, request, each)));
    // Two spellings of one number get one message.
    const distinct = new Map(drafts.map((draft) => [draft.to, draft]));
    await this.intake.acceptTogether(caller, [...distinct.values()], AT_ONCE);
  }

  private async toDraft(caller: Principal, request: SendsmsRequest, receiver: string): Promise<MessageDraft> {
    const { body, flash, sendAt, expiresAt, callback } = request;
    const { from, to } = await this.addresses.read(caller, request.from, receiver, 'national');
    if (!to) throw new InvalidInputError(NO_VALID_RECEIVER);
    if (!from) throw new InvalidInputError('The sender cannot be read', 'from');
    const origin: KannelOrigin | undefined = callback && {
      ...callback.origin,
      from: spellingOf(from, request.from),
      to: spellingOf(to, receiver),
    };
    return { from, to, body, flash, sendAt, expiresAt, statusCallbackUrl: callback?.url, origin };
  }
}

/** Punctuation can make a number any length, and a spelling that is longer than this is not worth keeping. */
const LONGEST_SPELLING = 32;

function spellingOf(stored: string, written: string): string | undefined {
  return written === stored || written.length > LONGEST_SPELLING ? undefined : written;
}
