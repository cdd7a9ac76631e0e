/** Reads a request to an HTTP carrier's callback URL, to which both delivery receipts and inbound messages come. */
import { randomUUID } from 'node:crypto';
import { intentOf } from '#keywords';
import { addressMatchesParty } from '#phone';
import { DomainError, isPlainObject } from '#platform';
import type { CallbackRequest } from '../../../callbacks/callback-request.js';
import type { DecryptedCarrier } from '../../../carrier-driver.js';
import type { DeliveryReceipt, InboundMessage } from '../../../carrier-events.js';
import { isListed } from '../config/http-config-fields.js';
import type { HttpConfig } from '../config/http-config.js';
import { usesPlaceholder } from '../sending/build-request.js';
import type { EchoMask } from './echo-mask.js';
import { fromForm, parseStructured, type Report, type ReportReader, reportsIn } from './payload.js';

/** What carriers usually call a message that is on its way. Any other status that is not listed goes in the timeline. */
// prettier-ignore
const USUALLY_PENDING = ['accepted', 'acceptd', 'buffered', 'dispatched', 'enroute', 'pending', 'queued', 'scheduled', 'sending', 'sent', 'submitted'];
const OUR_ID = /^msg_[\da-f]{12}$/;
/** Each report is compared with every other, and the process does nothing else meanwhile. */
const MAX_REPORTS = 2000;

type HttpCarrier = Pick<DecryptedCarrier<HttpConfig>, 'config' | 'numbers'>;

export interface CallbackContents {
  readonly receipts: DeliveryReceipt[];
  readonly inbound: InboundMessage[];
  /** Whether the callback, or one of its reports, is neither a receipt nor an inbound message, by the config. */
  readonly hasUnreadable: boolean;
}

export function readCallback(
  carrier: HttpCarrier,
  request: Pick<CallbackRequest, 'query' | 'bytes' | 'messageId'>,
  mask: EchoMask,
): CallbackContents {
  const { config } = carrier;
  const payload = payloadOf(request);
  // The URL may end in one of two words in place of a message's id, to say which kind of report comes to it.
  const { messageId: urlEnding } = request;
  const idInUrl = urlEnding === 'inbound' || urlEnding === 'receipts' ? undefined : urlEnding;
  const asReceipts =
    config.receipts && urlEnding !== 'inbound' ? reportsIn(payload, config.receipts.statusPath) : [];
  const asInbound =
    config.inbound && urlEnding !== 'receipts' ? reportsIn(payload, config.inbound.textPath) : [];
  assertFewEnough(asReceipts, asInbound);
  // The URL names one message, so it cannot speak for several receipts.
  const messageId = asReceipts.length === 1 ? idInUrl : undefined;
  const receipts = byPlace(asReceipts, (read) => toReceipt(config, read, messageId, mask));
  const inbound = byPlace(asInbound, (read) => toInbound(carrier, read, mask));

  for (const [place, message] of inbound) {
    for (const [receiptPlace, receipt] of receipts) {
      if (!overlap(place, receiptPlace)) continue;
      if (idInUrl !== undefined || !seemsToBeInbound(carrier, receipt, message)) inbound.delete(place);
      // A final receipt stays as well, since one that names no message of ours changes nothing.
      else if (receipt.status === 'sent') receipts.delete(receiptPlace);
    }
  }

  const readPlaces = [...receipts.keys(), ...inbound.keys()];
  const isRead = ({ place }: Report): boolean => readPlaces.some((each) => overlap(place, each));
  // A request with nothing in it is how some carriers check that a URL works.
  const isEmpty = request.bytes.length === 0 && request.query.size === 0;
  const hasUnreadable =
    receipts.size + inbound.size === 0
      ? !isEmpty
      : [...asReceipts, ...asInbound].some((report) => report.place !== '' && !isRead(report));
  // Another gateway's ids may look just like ours, so a receipt that seems to quote ours is tried as the carrier's too.
  const bothWays = (receipt: DeliveryReceipt): DeliveryReceipt[] =>
    config.idPath && !messageId && receipt.messageId
      ? [receipt, { ...receipt, messageId: undefined }]
      : [receipt];
  return {
    receipts: [...receipts.values()].flatMap(bothWays),
    inbound: [...inbound.values()],
    hasUnreadable,
  };
}

function assertFewEnough(...lists: unknown[][]): void {
  if (lists.some(({ length }) => length > MAX_REPORTS))
    throw new DomainError(413, 'payload_too_large', `A callback may have at most ${MAX_REPORTS} reports`);
}

/** A status may lie in a list within the report that has the text, as in `to.0.status`, so their places need not be equal. */
function overlap(place: string, other: string): boolean {
  return place.startsWith(other) || other.startsWith(place);
}

/**
 * Decides about a report that can be read both ways: a receipt may repeat the message's numbers and text, and an inbound
 * message may have an id and a status.
 */
function seemsToBeInbound(
  { numbers }: HttpCarrier,
  { status, code }: DeliveryReceipt,
  { from, to, body }: InboundMessage,
): boolean {
  if (body === '' || isOurs(numbers, from)) return false;
  if (intentOf(body) === 'stop') return true;
  if (status !== 'sent') return false;
  const isKnownAsPending = code === undefined;
  return !isKnownAsPending || isOurs(numbers, to);
}

function isOurs(numbers: readonly string[], address: string): boolean {
  return numbers.some((number) => addressMatchesParty(address, number));
}

/** The fields of the query count as well as those of the body, which take precedence. */
function payloadOf({ query, bytes }: Pick<CallbackRequest, 'query' | 'bytes'>): unknown {
  const [fields, body] = [fromForm(query), parseStructured(bytes.toString())];
  const withQuery = (item: unknown): unknown => (isPlainObject(item) ? { ...fields, ...item } : item);
  if (!Array.isArray(body)) return withQuery(body ?? {});
  assertFewEnough(body);
  return body.map(withQuery);
}

function byPlace<Item>(
  reports: Report[],
  convert: (read: ReportReader) => Item | undefined,
): Map<string, Item> {
  return new Map(
    reports.flatMap(({ place, read }): [string, Item][] => {
      const item = convert(read);
      return item ? [[place, item]] : [];
    }),
  );
}

function toReceipt(
  config: HttpConfig,
  read: ReportReader,
  idInUrl: string | undefined,
  mask: EchoMask,
): DeliveryReceipt | undefined {
  const { idPath, receipts: rules } = config;
  const [status, id = '', code] = [rules?.statusPath, rules?.idPath, rules?.codePath].map((path) =>
    read(path)?.trim(),
  );
  const isOurId = OUR_ID.test(id) && (!idPath || usesPlaceholder(config, 'id'));
  const messageId = idInUrl ?? (isOurId ? id : undefined);
  // With no `idPath`, the message is known by our own id, whatever id the carrier has for it.
  const ref = idPath && id && !isOurId ? mask.id(id) : messageId;
  if (!rules || !status || !ref) return undefined;

  if (isListed(status, rules.delivered)) return { ref, messageId, status: 'delivered' };
  if (isListed(status, rules.failed) || isListed(status, rules.optedOut)) {
    const [shownStatus, shownCode] = [mask.code(status), code && mask.code(code)];
    return {
      ref,
      messageId,
      status: 'failed',
      error: `The carrier reports ${shownStatus}${shownCode ? ` (${shownCode})` : ''}`,
      code: shownCode === undefined || shownCode === '' ? shownStatus : shownCode,
      optedOut: isListed(status, rules.optedOut) || isListed(code, rules.optedOut),
    };
  }
  const isPending = isListed(status, rules.pending) || isListed(status, USUALLY_PENDING);
  return { ref, messageId, status: 'sent', code: isPending ? undefined : mask.code(status) };
}

function toInbound(
  { config: { inbound: paths }, numbers }: HttpCarrier,
  read: ReportReader,
  mask: EchoMask,
): InboundMessage | undefined {
  // A `+` that was not escaped in a query or a form has become a space.
  const address = (path?: string): string | undefined =>
    read(path)
      ?.trimEnd()
      .replace(/^ (?=\d+$)/, '+');
  const [from, text, id] = [address(paths?.fromPath), read(paths?.textPath), read(paths?.idPath)];
  const writtenTo = address(paths?.toPath) ?? '';
  const to = writtenTo === '' && numbers.length === 1 ? numbers[0] : writtenTo;
  if (!from || !to || text === undefined) return undefined;
  return {
    // With no id, a repeat looks just like a second text with the same words, which must not be lost.
    ref: id ? mask.id(id) : randomUUID(),
    from: mask.inboundText(from),
    to: isOurs(numbers, to) ? to : mask.inboundText(to),
    body: mask.inboundText(text),
  };
}
