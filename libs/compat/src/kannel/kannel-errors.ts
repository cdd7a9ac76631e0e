import { DomainError, type ErrorFormat, InvalidInputError } from '#platform';

/** Kannel labels every reply as HTML, though none holds any. So no reply may quote anything from a request. */
export const KANNEL_CONTENT_TYPE = 'text/html';

export const AUTHORIZATION_FAILED = 'Authorization failed for sendsms';
export const NOT_ROUTABLE = 'Not routable. Do not try again.';
const TRY_LATER = 'Temporal failure, try again later.';

export const NO_VALID_RECEIVER = 'Number(s) has/have been denied by white- and/or black-lists.';
export const INVALID_CONTENT_TYPE = 'Invalid content-type';
export const SEVERAL_RECEIVERS_NEED_BULK = 'Several receivers need the scope sms:bulk';

/** Kannel ends the reason for a refusal with ", rejected", except for these. */
const WHOLE_REPLIES = [NO_VALID_RECEIVER, INVALID_CONTENT_TYPE];

/** Puts in Kannel's terms what the intake refuses in a message, by the field that it names. */
const REASON_BY_FIELD = new Map<unknown, string>([
  ['from', 'Sender is not a phone number, or a name or short code that a carrier lists'],
  ['expiresAt', 'Validity field ends before the deferred time'],
  ['statusCallbackUrl', 'DLR-URL field is not a URL that this gateway may call'],
]);

export function misformed(field: string): InvalidInputError {
  return new InvalidInputError(`${field} field misformed`);
}

/** Refuses a parameter that Kannel would act on and that Postern cannot. */
export function unsupported(field: string, parameter: string): DomainError {
  return new DomainError(400, 'unsupported_parameter', `${field} field not supported`, {
    details: { field: parameter },
  });
}

export const KANNEL_ERROR_FORMAT: ErrorFormat = {
  toReply: (error) => ({ contentType: KANNEL_CONTENT_TYPE, ...wordError(error) }),
};

function wordError({ status, code, message, extras }: DomainError): { status?: number; body: string } {
  if (code === 'no_carrier' || code === 'too_long') return { status: 403, body: NOT_ROUTABLE };
  if (code === 'flash_not_supported') return { status: 400, body: 'MClass field not supported, rejected' };
  if (status === 404) return { body: 'Unknown request.' };
  // Kannel has no 429. It stays, because a proxy may take 503s for a broken node, and so let one tenant's limit hurt all.
  if (status === 429 || status >= 500) return { body: TRY_LATER };
  const isAboutKey = code !== 'https_required' && message !== SEVERAL_RECEIVERS_NEED_BULK;
  if (status === 401 || (status === 403 && isAboutKey)) return { status: 403, body: AUTHORIZATION_FAILED };
  const reason = REASON_BY_FIELD.get(extras.details?.field) ?? message;
  return { body: WHOLE_REPLIES.includes(reason) ? reason : `${reason}, rejected` };
}
