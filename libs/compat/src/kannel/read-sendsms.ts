/**
 * Validates the parameters of a sendsms request, as a DTO does on the native routes. It checks them in Kannel's order,
 * so that a request with several faults gets the same reply from both.
 */
import { InvalidInputError } from '#platform';
import { decodeCharset } from '../plain-http/decode-charset.js';
import { findBodyFault, MAX_MINUTES, minutesFromNow } from '../plain-http/message-limits.js';
import type { RequestParameters } from '../plain-http/request-parameters.js';
import { misformed, NO_VALID_RECEIVER, unsupported } from './kannel-errors.js';
import type { KannelOrigin } from './kannel-origin.js';

export const MAX_RECEIVERS = 1000;

const Coding = { binary: 1, ucs2: 2 };
/** Class 1 has the handset store the message, which it does anyway. Classes 2 and 3 cannot be passed on. */
const MessageClass = { flash: 0, stored: 1, max: 3 };
const MAX_DLR_MASK = 127;
const MAX_PRIORITY = 3;
/** The bits of `dlr-mask` that stand for events. The higher ones only tell a carrier which receipts to send. */
const EVENT_BITS = 31;
/** Kannel drops a receiver that has any other character, and goes on with the rest. */
const RECEIVER = /^[\d+-]+$/;

/**
 * The other numeric parameters that change how a handset treats a message, none of which Postern can pass on.
 * `harmless` is the value that asks for what happens anyway.
 */
const HANDSET_OPTIONS = [
  { name: 'pid', field: 'PID', max: 255, harmless: 0 },
  { name: 'rpi', field: 'RPI', max: Infinity, harmless: 0 },
  { name: 'alt-dcs', field: 'Alt-DCS', max: 2, harmless: 0 },
  { name: 'mwi', field: 'MWI', max: 7, harmless: undefined },
  { name: 'compress', field: 'Compress', max: 1, harmless: 0 },
];

export interface SendsmsRequest {
  /** The sender and the receivers are as the client wrote them. */
  readonly from: string;
  readonly receivers: readonly string[];
  readonly body: string;
  readonly flash: true | undefined;
  readonly sendAt: Date | undefined;
  readonly expiresAt: Date | undefined;
  /** It is set only if the request has both a `dlr-url` and a `dlr-mask` that names an event. */
  readonly callback: { readonly url: string; readonly origin: KannelOrigin } | undefined;
}

export function readSendsms(parameters: RequestParameters, method: string): SendsmsRequest {
  const receivers = readReceivers(parameters, method);
  const from = parameters.text('from')?.trim();
  if (!from) throw new InvalidInputError('Sender missing and no global set');
  const callback = readCallback(parameters);
  const flash = readFlash(parameters);
  refuseHandsetOptions(parameters);
  const coding = readNumber(parameters, 'coding', 'Coding', Coding.ucs2);
  const expiresAt = minutesFromNow(readNumber(parameters, 'validity', 'Validity', MAX_MINUTES));
  const sendAt = minutesFromNow(readNumber(parameters, 'deferred', 'Deferred', MAX_MINUTES));
  readNumber(parameters, 'priority', 'Priority', MAX_PRIORITY);
  refuseCarrierOptions(parameters);
  return { from, receivers, body: readBody(parameters, coding), flash, sendAt, expiresAt, callback };
}

function readReceivers(parameters: RequestParameters, method: string): string[] {
  const written = parameters.text('to');
  if (written === undefined)
    throw new InvalidInputError(`Missing ${method === 'POST' ? 'receiver(s) number(s)' : 'receiver number'}`);
  if (written === '') throw new InvalidInputError('Empty receiver number not allowed');
  if (RECEIVER.test(written)) return [written];
  const receivers = [...new Set(written.split(/\s+/))].filter((each) => RECEIVER.test(each));
  if (receivers.length === 0) throw new InvalidInputError(NO_VALID_RECEIVER);
  if (receivers.length > MAX_RECEIVERS) throw new InvalidInputError(`More than ${MAX_RECEIVERS} receivers`);
  return receivers;
}

function readCallback(parameters: RequestParameters): SendsmsRequest['callback'] {
  const url = parameters.text('dlr-url') ?? parameters.text('dlrurl');
  if (url && !/^https?:\/\//i.test(url)) throw misformed('DLR-URL');
  const maskName = parameters.has('dlr-mask') ? 'dlr-mask' : 'dlrmask';
  const mask = (readNumber(parameters, maskName, 'DLR-Mask', MAX_DLR_MASK) ?? 0) & EVENT_BITS;
  if (!url || mask === 0) return undefined;
  // The URL is stored with the message and shown in the delivery log, where a key must never be.
  if (parameters.holdsPassword(url)) throw new InvalidInputError('DLR-URL field holds the password');

  const labelFor = (code: string, name: string): string | undefined => {
    const label = url.includes(code) ? parameters.text(name) : undefined;
    return label && parameters.isHarmless(label) ? label : undefined;
  };
  const origin: KannelOrigin = {
    surface: 'kannel',
    mask,
    user: labelFor('%n', parameters.has('username') ? 'username' : 'user'),
    account: labelFor('%o', 'account'),
    smsc: labelFor('%i', 'smsc'),
  };
  return { url, origin };
}

function readFlash(parameters: RequestParameters): true | undefined {
  const messageClass = readNumber(parameters, 'mclass', 'MClass', MessageClass.max) ?? MessageClass.stored;
  if (messageClass > MessageClass.stored) throw unsupported('MClass', 'mclass');
  return messageClass === MessageClass.flash || undefined;
}

function refuseHandsetOptions(parameters: RequestParameters): void {
  for (const { name, field, max, harmless } of HANDSET_OPTIONS) {
    const value = readNumber(parameters, name, field, max);
    if (value !== undefined && value !== harmless) throw unsupported(field, name);
  }
}

function refuseCarrierOptions(parameters: RequestParameters): void {
  if (parameters.text('udh')) throw unsupported('UDH', 'udh');
  if (parameters.text('binfo')) throw unsupported('BInfo', 'binfo');
  // A group with no values, such as `?smpp?`, asks for nothing.
  if (parameters.text('meta-data')?.includes('=')) throw unsupported('Meta-Data', 'meta-data');
}

/** `coding` only tells how the text was written. Postern chooses between GSM and UCS-2 from the text itself. */
function readBody(parameters: RequestParameters, coding: number | undefined): string {
  if (coding === Coding.binary) throw unsupported('Binary Coding', 'coding');
  const named = parameters.text('charset') ?? '';
  const byDefault = coding === Coding.ucs2 ? 'UTF-16BE' : 'UTF-8';
  const body = decodeCharset(parameters.bytes('text'), named === '' ? byDefault : named);
  if (body === undefined) throw new InvalidInputError('Charset or body misformed');
  const fault = findBodyFault(body);
  if (fault) throw new InvalidInputError(`Text ${fault}`);
  return body;
}

/** As in Kannel, only the leading digits count, and a value that has none, or is -1, is not set. */
function readNumber(
  parameters: RequestParameters,
  name: string,
  field: string,
  max: number,
): number | undefined {
  const value = Number.parseInt(parameters.text(name) ?? '', 10);
  if (Number.isNaN(value) || value === -1) return undefined;
  if (value < 0 || value > max) throw misformed(field);
  return value;
}
