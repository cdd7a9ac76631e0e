import { ExtensionPoint, type Tx } from '#platform';
import type { Message } from '../message.entity.js';

/** What finds a message's row. Its time of creation is part of it, so that no look-up has to search all of history. */
export type MessageKey = Pick<Message, 'id' | 'createdAt'>;

/** A message whose body is being blanked. Its own fields are as they were before. */
export interface ForgottenMessage
  extends
    MessageKey,
    Pick<
      Message,
      'tenantId' | 'direction' | 'batchId' | 'error' | 'from' | 'to' | 'carrierRef' | 'media' | 'redacted'
    > {
  /** The addresses and the ids that the message keeps. Only an erasure changes them. */
  readonly kept: Pick<Message, 'from' | 'to' | 'carrierRef' | 'reference'>;
  /** Takes what must be forgotten of the message out of a text that may quote it, such as a carrier's error. */
  scrub(text: string): string;
}

/** A lib that keeps copies of what a message says, such as a webhook's payload. */
export interface MessageCopyHolder {
  /** Blanks its copies. It runs in the transaction that has just blanked the messages, and holds their locks. */
  forget(tx: Tx, messages: readonly ForgottenMessage[]): Promise<void>;
  /** Returns the ids of the inbound messages that it has yet to hand to a receiver. `redactAfterSeconds` waits for those. */
  findUndelivered?(tx: Tx, messages: readonly MessageKey[]): Promise<string[]>;
}

/** Its providers are listed, in the order of their locks, in `libs/extensions/src/extensions.ts`. */
export const MESSAGE_COPY_HOLDERS = new ExtensionPoint<MessageCopyHolder>('MessageCopyHolder');
