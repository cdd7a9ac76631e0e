import { Injectable } from '@nestjs/common';
import { CarrierEraser, type ForgottenAttempt } from '#carriers';
import { ExtensionRegistry, type Tx } from '#platform';
import { type BlankedMessage, redacted } from './blank-message.js';
import { MessageContentsRepository } from './message-contents.repository.js';
import { MESSAGE_COPY_HOLDERS, type MessageKey } from './message-copies.js';

/** Stores blanked messages, and has every copy of them blanked in the same transaction. */
@Injectable()
export class MessageBlanker {
  constructor(
    private readonly contents: MessageContentsRepository,
    private readonly carriers: CarrierEraser,
    private readonly extensions: ExtensionRegistry,
  ) {}

  /** Returns how many it redacted. It passes over a message that still waits, or that is redacted already. */
  async redact(tx: Tx, keys: readonly MessageKey[]): Promise<number> {
    const messages = (await this.contents.lockFinished(tx, keys)).filter((message) => !message.redacted);
    await this.store(tx, messages.map(redacted));
    return messages.length;
  }

  /** The messages' rows must be locked. */
  async store(tx: Tx, blanked: readonly BlankedMessage[]): Promise<void> {
    if (blanked.length === 0) return;
    await this.contents.save(
      tx,
      blanked.map(({ after }) => after),
    );
    const forgotten = blanked.map(({ before, after, scrub }) => ({ ...before, kept: after, scrub }));
    for (const holder of this.extensions.all(MESSAGE_COPY_HOLDERS)) await holder.forget(tx, forgotten);
    await this.carriers.forgetAttempts(tx, blanked.flatMap(failedAttemptsOf));
  }

  /** Returns the ids of the inbound messages that a webhook or an SMPP client has yet to get. */
  async findUndelivered(tx: Tx, inbound: readonly MessageKey[]): Promise<Set<string>> {
    const ids = new Set<string>();
    if (inbound.length === 0) return ids;
    for (const holder of this.extensions.all(MESSAGE_COPY_HOLDERS)) {
      for (const id of (await holder.findUndelivered?.(tx, inbound)) ?? []) ids.add(id);
    }
    return ids;
  }
}

function failedAttemptsOf({ before, scrub }: BlankedMessage): ForgottenAttempt[] {
  return before.timeline.flatMap(({ type, carrierId, detail }) =>
    type === 'attempt' && carrierId && detail ? { carrierId, error: detail, scrub } : [],
  );
}
