import type { Message } from '#messages';

// prettier-ignore
export const TWILIO_STATUSES = [
  'accepted', 'scheduled', 'queued', 'sending', 'sent', 'delivered', 'undelivered', 'failed', 'canceled', 'received',
] as const;
export type TwilioStatus = (typeof TWILIO_STATUSES)[number];

export const OPTED_OUT = 21_610;
export const UNUSABLE_SENDER = 21_606;
const UNKNOWN_ERROR = 30_008;

/** Twilio's numbers for Postern's own error codes, and for those of an SMPP carrier and the sandbox. */
const TWILIO_CODES = new Map([
  ['opted_out', OPTED_OUT],
  ['no_carrier', UNUSABLE_SENDER],
  ['tenant_not_active', 30_002],
  ['expired', 30_036],
  ['EXPIRED', 30_036],
  ['UNDELIV', 30_003],
  ['undelivered', 30_003],
  ['REJECTD', 30_007],
  ['ESME_RINVDSTADR', 30_005],
  ['sandbox_rejected', 30_005],
  ['ESME_RINVSRCADR', UNUSABLE_SENDER],
]);

/** Twilio calls a message that fails after a carrier has taken it `undelivered`. */
export function toTwilioStatus({ status, sentAt }: Pick<Message, 'status' | 'sentAt'>): TwilioStatus {
  return status === 'failed' && sentAt ? 'undelivered' : status;
}

/** A failed message always has a number. If Twilio itself was the carrier, its number is passed on. */
export function toTwilioErrorCode({
  status,
  errorCode,
}: Pick<Message, 'status' | 'errorCode'>): number | null {
  if (status !== 'failed') return null;
  if (errorCode !== null && /^[236]\d{4}$/.test(errorCode)) return Number(errorCode);
  return TWILIO_CODES.get(errorCode ?? '') ?? UNKNOWN_ERROR;
}
