/** Reads the form that creates a message, and refuses what is wrong with it by the number that Twilio would. */
import { isMediaUrl, MAX_MEDIA_URLS } from '#carriers';
import { MAX_BODY_LENGTH, type MessageDraft } from '#messages';
import { countryOf, isE164, readParty, toE164, toSender } from '#phone';
import { DAY, MINUTE, parseTime, SECOND } from '#platform';
import { measureText } from '#smpp';
import { INVALID_PARAMETER, TwilioError } from '../twilio-error.js';
import type { TwilioParameters } from '../twilio-parameters.js';
import { isSid } from '../twilio-sids.js';
import type { TwilioOrigin } from './twilio-origin.js';
import { BODY_TOO_LONG } from './twilio-statuses.js';

const MAX_VALIDITY_SECONDS = 36_000;
/** Twilio's five minutes, less a little, for a client that asks for exactly five by its own clock. */
const SHORTEST_SCHEDULE_MS = 5 * MINUTE - 10 * SECOND;
const LONGEST_SCHEDULE_MS = 35 * DAY;

export const CREATE_PARAMETERS = {
  To: { description: 'The recipient.', example: '+15551234567' },
  From: { description: 'The sender, or the SID of a messaging service.', example: '+15550001111' },
  Body: { description: `Up to ${MAX_BODY_LENGTH} characters.`, example: 'Your order has shipped.' },
  MediaUrl: {
    description: `A file to send as an MMS. Repeat it for up to ${MAX_MEDIA_URLS}. \`Body\` is then optional.`,
  },
  MessagingServiceSid: {
    description: "Any `MG…` SID. Without `From`, one of the tenant's numbers is chosen.",
  },
  StatusCallback: { description: "Gets the message's statuses, signed with the auth token." },
  ValidityPeriod: { description: `How long it may wait, from 1 to ${MAX_VALIDITY_SECONDS} seconds.` },
  ScheduleType: { description: '`fixed`, with `SendAt`.' },
  SendAt: { description: 'From 5 minutes to 35 days ahead. A time with no zone is in UTC.' },
};

/** `from` is undefined if the messaging service is to choose it. */
export type CreateRequest = Omit<MessageDraft, 'from'> & {
  readonly from: string | undefined;
  readonly origin: TwilioOrigin;
};

export function readCreateRequest(parameters: TwilioParameters, now = Date.now()): CreateRequest {
  const writtenTo = parameters.get('To');
  if (!writtenTo) throw new TwilioError(21_604, "A 'To' phone number is required, in a form-encoded body");
  const { from, serviceSid } = readSender(parameters);
  const to =
    toE164(writtenTo) ?? readParty({ value: writtenTo, form: 'international' }, countryOf(from ?? ''));
  if (!isE164(to)) throw new TwilioError(21_211, "The 'To' number is not a valid phone number");

  const body = parameters.get('Body') ?? '';
  refuseUnsupported(parameters, body);
  const mediaUrls = readMediaUrls(parameters);
  if (body === '' && !mediaUrls) throw new TwilioError(21_602, "A 'Body' or a 'MediaUrl' is required");
  if (body.length > MAX_BODY_LENGTH)
    throw new TwilioError(BODY_TOO_LONG, `The 'Body' exceeds the ${MAX_BODY_LENGTH} character limit`);

  const sendAt = readSendAt(parameters, now);
  const validity = parameters.getInteger('ValidityPeriod', 1, MAX_VALIDITY_SECONDS);
  const expiresAt =
    validity === undefined ? undefined : new Date((sendAt?.getTime() ?? now) + validity * SECOND);
  const statusCallbackUrl = parameters.get('StatusCallback');
  const origin: TwilioOrigin = { surface: 'twilio', serviceSid, isMms: mediaUrls && true };
  return { to, from, body, mediaUrls, sendAt, expiresAt, statusCallbackUrl, origin };
}

function readMediaUrls(parameters: TwilioParameters): string[] | undefined {
  const urls = parameters.getAll('MediaUrl');
  if (urls.length > MAX_MEDIA_URLS)
    throw new TwilioError(21_623, `A message may have ${MAX_MEDIA_URLS} of 'MediaUrl' at most`);
  if (!urls.every(isMediaUrl))
    throw new TwilioError(21_620, "Each 'MediaUrl' must be an http or https URL, with no spaces");
  return urls.length > 0 ? urls : undefined;
}

function readSender(parameters: TwilioParameters): { from?: string; serviceSid?: string } {
  const written = parameters.get('From');
  const serviceSid = parameters.get('MessagingServiceSid');
  if (serviceSid !== undefined && !isSid('MG', serviceSid))
    throw new TwilioError(21_701, "'MessagingServiceSid' must be MG and 32 hexadecimal digits");
  if (written === undefined && serviceSid === undefined)
    throw new TwilioError(21_603, "A 'From' or a 'MessagingServiceSid' is required");
  if (written === undefined || isSid('MG', written)) return { serviceSid: serviceSid ?? written };
  // A plus that was not escaped arrives as a space, and some clients leave it out.
  const from = toSender(written) ?? toSender(readParty({ value: written, form: 'international' }));
  if (!from)
    throw new TwilioError(21_212, "The 'From' is not a valid phone number, short code or sender name");
  return { from, serviceSid };
}

/** Refuses the parameters that would change what is sent. One that would change nothing about this body is let pass. */
function refuseUnsupported(parameters: TwilioParameters, body: string): void {
  const refuse = (name: string, reason: string): never => {
    throw new TwilioError(INVALID_PARAMETER, `${name} is not supported: ${reason}`);
  };
  if (parameters.getBoolean('SendAsMms') && !parameters.hasValue('MediaUrl'))
    refuse('SendAsMms', 'only a message with a MediaUrl is sent as an MMS');
  if (parameters.hasValue('ContentSid'))
    refuse('ContentSid', 'there are no templates, so send the text as Body');
  if (parameters.getBoolean('ShortenUrls') && /https?:\/\//i.test(body))
    refuse('ShortenUrls', 'links are sent as they are');
  if (parameters.getBoolean('SmartEncoded') && measureText(body).encoding !== 'GSM-7')
    refuse('SmartEncoded', 'this Body is not in the GSM alphabet, and is sent only as it is');
}

function readSendAt(parameters: TwilioParameters, now: number): Date | undefined {
  const [type, written] = [parameters.get('ScheduleType'), parameters.get('SendAt')];
  if (type !== undefined && type !== 'fixed')
    throw new TwilioError(INVALID_PARAMETER, 'ScheduleType must be fixed');
  if (written === undefined) {
    if (type) throw new TwilioError(35_111, 'SendAt is required with ScheduleType');
    return undefined;
  }
  const sendAt = parseUtcTime(written);
  if (!sendAt) throw new TwilioError(35_111, 'SendAt must be an ISO 8601 time, such as 2030-01-31T09:00:00Z');
  const waitMs = sendAt.getTime() - now;
  if (waitMs < SHORTEST_SCHEDULE_MS || waitMs > LONGEST_SCHEDULE_MS)
    throw new TwilioError(35_114, 'SendAt must be between 5 minutes and 35 days from now');
  return sendAt;
}

/** Java's SDK writes times in UTC, and with no zone. */
export function parseUtcTime(text: string): Date | undefined {
  return parseTime(text) ?? parseTime(`${text}Z`);
}
