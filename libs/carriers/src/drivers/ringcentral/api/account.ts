/** Reads a RingCentral account's phone numbers and id, and the paged lists that RingCentral's API returns. */
import { isE164, readParty, type WrittenParty } from '#phone';
import { objectOf, stringOf } from '../../../http-helpers/http-replies.js';
import { ACCOUNT_NUMBERS_PATH } from './rate-groups.js';
import { bodyOrThrow, RingCentralError } from './ringcentral-error.js';
import { type ApiCall, EXTENSION_PATH } from './ringcentral-http-client.js';

const MAX_PAGES = 100;

export const NO_SENDERS = 'This RingCentral user has no number that may send SMS';

export function recordsOf(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.map(objectOf) : [];
}

/** Reads a record's phone number, which RingCentral writes in international form, with or without a plus sign. */
export function partyOf(record: unknown): WrittenParty | undefined {
  const value = stringOf(objectOf(record).phoneNumber);
  return value === undefined ? undefined : { value, form: 'international' };
}

/**
 * Reads every page of a list. It counts pages instead of following `nextPage.uri`, so that the access token is never
 * sent to another host.
 */
export async function readAllPages(
  call: ApiCall,
  path: string,
  filters: Record<string, string> = {},
): Promise<Record<string, unknown>[]> {
  const records: Record<string, unknown>[] = [];
  for (let page = 1; page <= MAX_PAGES; page++) {
    const query = new URLSearchParams({ ...filters, perPage: '1000', page: String(page) });
    const body = bodyOrThrow(await call('GET', `${path}?${query.toString()}`));
    if (!Array.isArray(body.records)) throw new RingCentralError('RingCentral answered with no records');
    records.push(...recordsOf(body.records));
    if (!objectOf(body.navigation).nextPage) return records;
  }
  throw new RingCentralError(`RingCentral's list is longer than ${MAX_PAGES} pages`);
}

/** Reads the numbers that the user may send SMS from. RingCentral's list also has company numbers that it may not. */
export async function readSenders(call: ApiCall): Promise<string[]> {
  const records = await readAllPages(call, `${EXTENSION_PATH}/phone-number`);
  return numbersOf(
    records.filter(({ features }) => Array.isArray(features) && features.includes('SmsSender')),
  );
}

function numbersOf(records: readonly Record<string, unknown>[]): string[] {
  const numbers = records.flatMap((record) => partyOf(record) ?? []).map((party) => readParty(party));
  return [...new Set(numbers.filter(isE164))].sort();
}

/**
 * Returns a warning if any of the senders is a call queue's number. A user may send from such a number, but its
 * messages are kept in the queue's message store, which we do not read.
 */
export async function findCallQueueWarning(
  call: ApiCall,
  senders: readonly string[],
): Promise<string | undefined> {
  // Only the account's list says for sure who owns a number, and not every user may read it.
  const lists = [
    await readAllPages(call, `${EXTENSION_PATH}/phone-number`),
    await readAllPages(call, ACCOUNT_NUMBERS_PATH).catch(() => []),
  ];
  const ofQueues = numbersOf(
    lists.flat().filter(({ extension }) => objectOf(extension).type === 'Department'),
  );
  const affected = ofQueues.filter((number) => senders.includes(number));
  if (affected.length === 0) return undefined;
  return (
    `${affected.join(', ')} belongs to a call queue. RingCentral keeps its texts in the queue's message store, ` +
    'so Postern gets neither its replies, STOP among them, nor its delivery statuses'
  );
}

/** Reads the account's id. That is only ever displayed, so if RingCentral refuses to give it, the result is null. */
export async function readAccountId(call: ApiCall): Promise<string | null> {
  const reply = await call('GET', EXTENSION_PATH);
  if (reply.status === 403 || reply.status === 404) return null;
  return stringOf(objectOf(bodyOrThrow(reply).account).id) ?? null;
}
