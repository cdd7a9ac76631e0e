import { type Message, MESSAGE_ID } from '#messages';
import { ACCOUNTS_PATH } from '../twilio-routes.js';
import { fromSid, toSid } from '../twilio-sids.js';
import { twilioOriginOf } from './twilio-origin.js';

export type NamedMessage = Pick<Message, 'id' | 'origin' | 'media'>;

/** The SID starts with `MM` for an MMS that was received, or was sent through Twilio's API, and otherwise with `SM`. */
export function messageSidOf(message: NamedMessage): string {
  return toSid(message.media || twilioOriginOf(message).isMms ? 'MM' : 'SM', message.id);
}

/** Either prefix finds a message, so a SID that a client holds still works after an erasure has cleared `origin`. */
export function messageIdOf(sid: string): string | undefined {
  return fromSid('SM', sid, MESSAGE_ID) ?? fromSid('MM', sid, MESSAGE_ID);
}

/** Returns the path of a message, without `.json`. */
export function messagePathOf(accountSid: string, message: NamedMessage): string {
  return `${ACCOUNTS_PATH}/${accountSid}/Messages/${messageSidOf(message)}`;
}
