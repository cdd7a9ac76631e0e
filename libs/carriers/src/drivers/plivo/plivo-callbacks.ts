/** Reads Plivo's callbacks. A delivery receipt has a `Status`, and an inbound message has none. */
import { InvalidInputError } from '#platform';
import { internationalAddress } from '../../callbacks/callback-fields.js';
import type { CallbackReport } from '../../callbacks/callback-request.js';
import type { DeliveryReceipt, InboundMessage } from '../../carrier-events.js';
import { errorCodeOf, OPTED_OUT_REASON, toFailure } from '../../http-helpers/carrier-errors.js';

type Fields = ReadonlyMap<string, string>;

const DELIVERED_STATUSES = ['delivered', 'read'];
const FAILED_STATUSES = ['failed', 'undelivered', 'rejected'];

const DELIVERY_ERRORS = new Map<string | undefined, string>([
  ['10', "the recipient's network found the text invalid"],
  ['20', "the recipient's network had a fault"],
  ['30', 'the text was blocked as spam'],
  ['40', 'the sender is invalid'],
  ['50', 'the recipient is invalid'],
  ['70', 'the number is no longer in use'],
  ['80', 'the handset is unreachable'],
  ['110', 'the text is too long'],
  ['120', 'the media is too large'],
  ['200', OPTED_OUT_REASON],
  ['450', "the recipient's country is not allowed"],
]);

export function readPlivoCallback(fields: Fields, messageId: string | undefined): CallbackReport {
  const ref = fields.get('MessageUUID');
  if (!ref) throw new InvalidInputError('MessageUUID is required');
  const status = fields.get('Status');
  if (!status || status === 'received') return { inbound: [toInbound(ref, fields)] };
  return { receipts: [{ ...toReceipt(ref, status, fields), messageId }] };
}

function toReceipt(ref: string, status: string, fields: Fields): DeliveryReceipt {
  if (!FAILED_STATUSES.includes(status))
    return { ref, status: DELIVERED_STATUSES.includes(status) ? 'delivered' : 'sent' };
  const code = errorCodeOf(fields.get('ErrorCode'));
  return { ref, ...toFailure(`Plivo reports ${status}`, DELIVERY_ERRORS.get(code), code ?? status) };
}

function toInbound(ref: string, fields: Fields): InboundMessage {
  const [from, to] = [fields.get('From'), fields.get('To')].map(internationalAddress);
  if (!from || !to) throw new InvalidInputError('From and To are required');
  // Plivo's pages disagree on whether the first file is Media0 or Media1, so every such field is taken.
  const media = [...fields]
    .filter(([name, url]) => /^Media\d+$/.test(name) && url !== '')
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([, url]) => ({ url }));
  // An MMS has its text in `Body`.
  const body = [fields.get('Text'), fields.get('Body')].find(Boolean) ?? '';
  return { ref, from, to, body, media, optedOut: fields.get('MessageIntent') === 'optout' };
}
