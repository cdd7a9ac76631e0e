import type { Message } from '#messages';

// prettier-ignore
export const TWILIO_STATUSES = [
  'accepted', 'scheduled', 'queued', 'sending', 'sent', 'delivered', 'undelivered', 'failed', 'canceled', 'received',
] as const;
export type TwilioStatus = (typeof TWILIO_STATUSES)[number];

export const OPTED_OUT = 21_610;
export const UNUSABLE_SENDER = 21_606;
export const BODY_TOO_LONG = 21_617;
const UNKNOWN_ERROR = 30_008;

/** Twilio's numbers for the errors of a message that its sender's carriers are unable to send. */
export const UNMET_NEED_CODES: ReadonlyMap<string, number> = new Map([
  ['media_not_supported', 21_621],
  ['too_long', BODY_TOO_LONG],
  // Twilio has no flash messages. This is its number for one that cannot go from this sender to this recipient.
  ['flash_not_supported', 21_612],
]);

/** Twilio's own numbers for media that it could not use. Other carriers have numbers that look like these. */
const MEDIA_ERRORS = ['11200', '11751', '12300'];

/** Twilio's numbers for Postern's own error codes, and for those of an SMPP carrier and the sandbox. */
const TWILIO_CODES = new Map([
  ['opted_out', OPTED_OUT],
  ['no_carrier', UNUSABLE_SENDER],
  ...UNMET_NEED_CODES,
  ['media_unavailable', 11_200],
  ['media_too_large', 11_751],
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
  if (errorCode !== null && (/^[236]\d{4}$/.test(errorCode) || MEDIA_ERRORS.includes(errorCode)))
    return Number(errorCode);
  return TWILIO_CODES.get(errorCode ?? '') ?? UNKNOWN_ERROR;
}
