/**
 * The invariants that must hold after a run with faults. Each compares the records that the callers, the carriers and
 * the webhook receiver kept independently of the gateway. A message is identified by its body, which is unique.
 */
import type { AcceptedMessage } from './single-send-load.js';

export interface RunRecords {
  accepted: AcceptedMessage[];
  /** The messages whose requests got no answer, and which may or may not have been stored. */
  unanswered: string[];
  /** Every message that a carrier got, in order. */
  submits: string[];
  /** The ranges of `submits` that were in flight during a fault that can lose the carrier's reply. */
  inFlight: { from: number; to: number }[];
  /** For each message that a carrier got more than once, how often its timeline warns of a possible duplicate. */
  warnings: Record<string, number>;
  /** Every webhook that arrived with a valid signature. */
  events: { webhookId: string; messageId: string; status: string }[];
  /** How many messages were paid for, according to each of the gateway's three accounts of it. */
  paidFor: Record<'ledger' | 'balance' | 'usage', number>;
}

/** Maps each body to its indexes in `submits`. */
export function copiesOf(submits: string[]) {
  const copies = new Map<string, number[]>();
  submits.forEach((body, place) => copies.set(body, [...(copies.get(body) ?? []), place]));
  return copies;
}

function lostOrUnrequested({ accepted, unanswered, submits }: RunRecords) {
  const routed = accepted.filter(({ isRouted }) => isRouted).map(({ body }) => body);
  const [arrived, asked] = [new Set(submits), new Set([...routed, ...unanswered])];
  return [
    ...routed.filter((body) => !arrived.has(body)).map((body) => `${body} never reached the carrier`),
    ...submits.filter((body) => !asked.has(body)).map((body) => `${body} should not have gone out`),
  ];
}

function wrongEvents({ accepted, submits, events }: RunRecords) {
  const heard = new Map<string, Set<string>>();
  for (const { messageId, status, webhookId } of events) {
    heard.set(messageId, (heard.get(messageId) ?? new Set()).add(`${status} as ${webhookId}`));
  }
  const faults = accepted.flatMap(({ messageId, body, isRouted }) => {
    const all = [...(heard.get(messageId) ?? [])];
    const isRight = all.length === 1 && all[0].startsWith(isRouted ? 'delivered' : 'failed');
    return isRight ? [] : `${body} has the events [${all}]`;
  });
  // This also covers the messages whose callers never learnt their ids.
  const delivered = events.filter(({ status }) => status === 'delivered').map(({ webhookId }) => webhookId);
  const [told, sent] = [new Set(delivered).size, new Set(submits).size];
  return told === sent ? faults : [...faults, `${told} delivered events for ${sent} texts`];
}

function unexcusedDuplicates({ submits, inFlight, warnings }: RunRecords) {
  return [...copiesOf(submits)].flatMap(([body, places]) => {
    const repeated = places.slice(0, -1);
    if (repeated.length > (warnings[body] ?? 0)) return `${body} went out again with no warning`;
    return repeated
      .filter((place) => !inFlight.some(({ from, to }) => from <= place && place <= to))
      .map((place) => `${body} went out again, though no fault was near submit ${place}`);
  });
}

function wrongCharges({ submits, paidFor }: RunRecords) {
  const sent = new Set(submits).size;
  return Object.entries(paidFor)
    .filter(([, paid]) => paid !== sent)
    .map(([book, paid]) => `The ${book} counts ${paid} texts, and the carrier ${sent}`);
}

/** Each function returns a list of violations, which is empty if the invariant holds. */
export const INVARIANTS = { lostOrUnrequested, wrongEvents, unexcusedDuplicates, wrongCharges };
