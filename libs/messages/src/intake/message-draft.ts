import { SENDER_COLUMNS } from '../message-columns.js';
import { SenderFields } from '../message.entity.js';

type NullableField = {
  [Field in keyof SenderFields]: null extends SenderFields[Field] ? Field : never;
}[keyof SenderFields];

/**
 * A message to send as its sender gave it, from any surface, with its numbers already in E.164. It has the fields of
 * `SenderFields`, and those whose columns are nullable may be left out.
 */
export type MessageDraft = Readonly<
  Omit<SenderFields, NullableField> & Partial<Pick<SenderFields, NullableField>>
>;

/**
 * Returns what makes two requests with one `Idempotency-Key` the same request. A hash of it is stored, and must still
 * match after an upgrade. So the first seven fields keep their places, `smppReceipts` stays out, and any other field
 * counts only when it is set.
 */
export function fingerprintOf(draft: MessageDraft): unknown[] {
  const { to, from, body, userId, reference, sendAt, expiresAt, smppReceipts, ...others } =
    SENDER_COLUMNS.pick(draft);
  const given = Object.entries<unknown>(others).filter(([, value]) => value !== undefined && value !== null);
  return [
    to,
    from,
    body,
    userId,
    reference,
    sendAt,
    expiresAt,
    ...given.sort(([a], [b]) => (a < b ? -1 : 1)),
  ];
}

/** The longest body that any surface accepts, in UTF-16 code units. */
export const MAX_BODY_LENGTH = 1600;
