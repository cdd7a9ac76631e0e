/** Validates the arguments of Jasmin's routes, as a DTO does on the native ones. Like Jasmin, it refuses unknown ones. */
import { InvalidInputError } from '#platform';
import { isFlash, parseTime } from '#smpp';
import { findBodyFault, MAX_MINUTES, minutesFromNow } from '../plain-http/message-limits.js';
import type { RequestParameters } from '../plain-http/request-parameters.js';
import { invalidValue, missingArgument, quote, unsupportedArgument } from './jasmin-errors.js';
import { DlrLevel, type JasminOrigin } from './jasmin-origin.js';
import { type ContentHints, readContent } from './read-content.js';

/** The arguments that a route knows, each with what its value must match. */
type Arguments = ReadonlyMap<string, RegExp>;

const ANY = /^/;

const BALANCE_ARGUMENTS: Arguments = new Map([
  ['username', ANY],
  ['password', ANY],
]);

const RATE_ARGUMENTS: Arguments = new Map([
  ...BALANCE_ARGUMENTS,
  // A plus that was not escaped arrives as a space.
  ['to', /^[+ ]?\d+$/],
  ['from', ANY],
  // 16, 24 and 240 are the codings of a flash text, which Jasmin itself does not take over HTTP.
  ['coding', /^(?:\d|10|13|14|16|24|240)$/],
  ['priority', /^[0-3]$/],
  ['validity-period', /^\d+$/],
  ['tags', /^[a-z\d,-]*$/i],
  ['content', ANY],
  ['hex-content', ANY],
]);

const SEND_ARGUMENTS: Arguments = new Map([
  ...RATE_ARGUMENTS,
  ['sdt', ANY],
  ['dlr', /^(?:yes|no)$/],
  ['dlr-url', /^https?:\/\//],
  ['dlr-level', /^[1-3]$/],
  ['dlr-method', /^(?:get|post)$/i],
  ['custom_tlvs', ANY],
]);

export interface JasminRateRequest {
  /** The addresses are as the client wrote them. `from` is empty if it named no sender. */
  readonly from: string;
  readonly to: string;
  readonly body: string;
  readonly flash: true | undefined;
}

export interface JasminSendRequest extends JasminRateRequest {
  readonly sendAt: Date | undefined;
  readonly expiresAt: Date | undefined;
  readonly statusCallbackUrl: string | undefined;
  readonly origin: JasminOrigin | undefined;
}

export function checkBalanceRequest(parameters: RequestParameters): void {
  checkArguments(parameters, BALANCE_ARGUMENTS);
}

export function readRateRequest(parameters: RequestParameters, hints: ContentHints): JasminRateRequest {
  checkArguments(parameters, RATE_ARGUMENTS);
  return {
    to: readTo(parameters),
    from: readFrom(parameters),
    body: readContent(parameters, hints) ?? '',
    flash: readFlash(parameters),
  };
}

export function readSendRequest(parameters: RequestParameters, hints: ContentHints): JasminSendRequest {
  checkArguments(parameters, SEND_ARGUMENTS);
  const to = readTo(parameters);
  const body = readContent(parameters, hints);
  if (body === undefined) throw new InvalidInputError('content or hex-content not present.');
  const fault = findBodyFault(body);
  if (fault) throw new InvalidInputError(`Argument [content] ${fault}.`);
  if (!['', '[]'].includes(parameters.text('custom_tlvs') ?? ''))
    throw unsupportedArgument('custom_tlvs', 'no TLV can be set for one message');

  const statusCallbackUrl = parameters.text('dlr-url');
  // The URL is stored with the message and shown in the delivery log, where a key must never be.
  if (statusCallbackUrl && parameters.holdsPassword(statusCallbackUrl))
    throw new InvalidInputError('Argument [dlr-url] holds the password.');
  return {
    to,
    from: readFrom(parameters),
    body,
    flash: readFlash(parameters),
    sendAt: readSendAt(parameters),
    expiresAt: readExpiry(parameters),
    statusCallbackUrl,
    origin: statusCallbackUrl ? readOrigin(parameters) : undefined,
  };
}

function checkArguments(parameters: RequestParameters, known: Arguments): void {
  for (const name of parameters.names()) {
    const pattern = known.get(name);
    if (!pattern) throw new InvalidInputError(`Argument [${quote(parameters, name)}] is unknown.`);
    if (pattern !== ANY && !pattern.test(parameters.text(name) ?? '')) throw invalidValue(parameters, name);
  }
}

function readTo(parameters: RequestParameters): string {
  const to = parameters.text('to');
  if (to === undefined) throw missingArgument('to');
  return to.replace(' ', '+');
}

function readFrom(parameters: RequestParameters): string {
  return parameters.text('from')?.trim() ?? '';
}

function readFlash(parameters: RequestParameters): true | undefined {
  return isFlash(Number(parameters.text('coding') ?? 0)) || undefined;
}

function readSendAt(parameters: RequestParameters): Date | undefined {
  const time = parameters.text('sdt');
  if (time === undefined) return undefined;
  const date = parseTime(time.replace(/ $/, '+'), new Date());
  if (!date) throw invalidValue(parameters, 'sdt');
  return date;
}

function readExpiry(parameters: RequestParameters): Date | undefined {
  const minutes = Number(parameters.text('validity-period') ?? 0);
  if (minutes > MAX_MINUTES) throw invalidValue(parameters, 'validity-period');
  return minutesFromNow(minutes);
}

/** As in Jasmin, a `dlr-url` asks for receipts even with `dlr=no`. */
function readOrigin(parameters: RequestParameters): JasminOrigin {
  return {
    surface: 'jasmin',
    level: Number(parameters.text('dlr-level') ?? DlrLevel.carrier),
    method: parameters.text('dlr-method')?.toUpperCase() === 'GET' ? 'GET' : 'POST',
  };
}
