import { MessageStateMachine } from './message-state-machine.js';

const NOW = new Date('2026-03-01T09:30:00Z');
const LATER = new Date('2026-03-01T09:31:00Z');

const base = {
  id: 'msg_1',
  carrierId: null,
  pendingRefs: null,
  lane: 'car_a',
  inFlight: false,
  leases: 0,
  attempts: 0,
  possiblySent: false,
};
const ended = { ...base, lane: null, leases: 1, attempts: 1, carrierId: 'car_a' };

/** A message in each state that a transition can find it in. */
const STATES = {
  scheduled: { ...base, status: 'scheduled' },
  queued: { ...base, status: 'queued' },
  leased: { ...base, status: 'sending', inFlight: true, leases: 1 },
  'leased again by another worker': { ...base, status: 'sending', inFlight: true, leases: 2 },
  'waiting for a retry': { ...base, status: 'sending', leases: 1, attempts: 1 },
  'possibly sent': { ...base, status: 'sending', leases: 1, attempts: 1, possiblySent: true },
  sent: { ...ended, status: 'sent', possiblySent: true, pendingRefs: ['r1'] },
  'sent again': { ...ended, status: 'sent', possiblySent: true, pendingRefs: ['r1'], attempts: 2 },
  'sent in two segments': { ...ended, status: 'sent', possiblySent: true, pendingRefs: ['r1', 'r2'] },
  delivered: { ...ended, status: 'delivered', possiblySent: true },
  failed: { ...ended, status: 'failed' },
  canceled: { ...ended, status: 'canceled' },
};

const receipt = (fields, carrierId = 'car_a') => ({
  kind: 'receipt',
  carrierId,
  receipt: { ref: 'r1', ...fields },
});
const attempt = { carrierId: 'car_a', error: 'Busy' };
const requeue = { kind: 'requeue', lease: 1, lane: 'car_b', dueAt: LATER };

/** Those of a worker carry the first lease. */
const TRANSITIONS = {
  'the carrier accepts it': { kind: 'accepted', carrierId: 'car_a', ref: 'r1', refs: ['r1'] },
  'the worker fails it': { kind: 'fail', lease: 1, failure: { error: 'No such number', code: '21211' } },
  'the worker puts it back untried': requeue,
  'the worker retries it': { ...requeue, attempt },
  'the worker resends it after a timeout': { ...requeue, attempt: { ...attempt, possiblySent: true } },
  'it expires': { kind: 'expire' },
  'it is canceled': { kind: 'cancel' },
  'a receipt says delivered': receipt({ status: 'delivered' }),
  'a receipt says failed': receipt({ status: 'failed' }),
  'a receipt says en route': receipt({ status: 'sent' }),
  "the other segment's receipt says delivered": receipt({ ref: 'r2', status: 'delivered' }),
  "another carrier's receipt says delivered": receipt({ status: 'delivered' }, 'car_b'),
  'a receipt with our id says delivered': receipt({ ref: 'r9', status: 'delivered', messageId: 'msg_1' }),
  'a receipt with our id says failed': receipt({ ref: 'r9', status: 'failed', messageId: 'msg_1' }),
  'a receipt with only our id says failed': receipt({ ref: 'msg_1', status: 'failed', messageId: 'msg_1' }),
  'the carrier has taken only some segments': {
    kind: 'fail',
    lease: 1,
    failure: { error: 'Only 1 of 2', partlySent: true },
  },
  'its other receipts are overdue': { kind: 'receipts-overdue' },
};

function run(state: keyof typeof STATES, ...transitions: (keyof typeof TRANSITIONS)[]) {
  const machine = new MessageStateMachine({ ...STATES[state] }, NOW);
  for (const name of transitions) machine.apply(TRANSITIONS[name]);
  return machine;
}

// prettier-ignore
test.each([
  ['leased', 'the carrier accepts it', 'sent', ['sent']],
  ['leased again by another worker', 'the carrier accepts it', 'sent', ['sent']],
  ['leased', 'the worker fails it', 'failed', ['failed']],
  ['leased', 'the worker puts it back untried', 'queued', []],
  ['leased', 'the worker retries it', 'sending', []],
  ['leased', 'a receipt with our id says delivered', 'delivered', ['sent', 'delivered']],
  ['leased', 'a receipt with our id says failed', 'failed', ['sent', 'failed']],
  ['scheduled', 'it is canceled', 'canceled', ['canceled']],
  ['queued', 'it is canceled', 'canceled', ['canceled']],
  ['waiting for a retry', 'it is canceled', 'canceled', ['canceled']],
  ['queued', 'it expires', 'failed', ['failed']],
  ['possibly sent', 'it expires', 'failed', ['failed']],
  ['sent', 'a receipt says delivered', 'delivered', ['delivered']],
  ['sent', 'a receipt says failed', 'failed', ['failed']],
  ['sent', 'a receipt with our id says delivered', 'delivered', ['delivered']],
  ['sent', 'a receipt with our id says failed', 'failed', ['failed']],
  ['sent', 'the carrier has taken only some segments', 'failed', ['failed']],
  ['sent again', 'a receipt with our id says delivered', 'delivered', ['delivered']],
  ['sent again', 'a receipt with only our id says failed', 'failed', ['failed']],
  ['sent in two segments', 'a receipt says delivered', 'sent', []],
  ['sent in two segments', 'a receipt says failed', 'failed', ['failed']],
  ['sent in two segments', 'its other receipts are overdue', 'delivered', ['delivered']],
])('a message is %s and %s: it is stored as %s, with the events %j', (state, transition, status, events) => {
  const machine = run(state, transition);
  expect(machine.changed).toBe(true);
  expect(machine.message).toMatchObject({ status, inFlight: false });
  expect(machine.events.map((event) => event.status)).toEqual(events);
});

test.each([
  ['leased', 'it is canceled'],
  ['leased', 'it expires'],
  ['leased', 'a receipt says delivered'],
  ['possibly sent', 'it is canceled'],
  ['leased again by another worker', 'the worker fails it'],
  ['leased again by another worker', 'the worker retries it'],
  ['waiting for a retry', 'the worker retries it'],
  ['queued', 'its other receipts are overdue'],
  ['sent', 'the carrier accepts it'],
  ['sent', 'it is canceled'],
  ['sent', 'it expires'],
  ['sent', 'a receipt says en route'],
  ['sent', "the other segment's receipt says delivered"],
  ['sent', "another carrier's receipt says delivered"],
  ['sent again', 'a receipt with our id says failed'],
  ['sent', 'the worker fails it'],
  ...['delivered', 'failed', 'canceled'].flatMap((state) =>
    Object.keys(TRANSITIONS).map((name) => [state, name]),
  ),
])('a message is %s and %s: nothing changes', (state, transition) => {
  expect(run(state, transition)).toMatchObject({
    changed: false,
    message: STATES[state],
    events: [],
    timelineEntries: [],
  });
});

test('a long message is delivered once every segment is, however often a receipt is repeated', () => {
  const first = 'a receipt says delivered';
  expect(run('sent in two segments', first, first).message).toMatchObject({
    status: 'sent',
    pendingRefs: ['r2'],
  });
  const { events } = run('sent in two segments', first, "the other segment's receipt says delivered", first);
  expect(events).toMatchObject([{ status: 'delivered', wasSent: true, pendingRefs: null }]);
});

test.each([
  [['r1', 'r2'], 'sent', ['r2']],
  [['r1'], 'delivered', null],
])(
  "a segment's receipt with our id overtakes a reply with the ids %j: it is %s",
  (refs, status, pendingRefs) => {
    const machine = new MessageStateMachine({ ...STATES.leased, segments: 3 }, NOW);
    const overtaking = receipt({ status: 'delivered', messageId: 'msg_1', isPerSegment: true });
    for (let repeats = 0; repeats < 3; repeats++) machine.apply(overtaking);
    expect(machine.message.status).toBe('sent');
    machine.apply({ ...TRANSITIONS['the carrier accepts it'], refs });
    expect(machine.message).toMatchObject({ status, pendingRefs });
  },
);

test('a retry moves the message to its new lane, and counts the attempt', () => {
  const { message, timelineEntries } = run('leased', 'the worker retries it');
  expect(message).toMatchObject({ lane: 'car_b', dueAt: LATER, attempts: 1, possiblySent: false });
  expect(timelineEntries).toEqual([
    { at: NOW.getTime(), type: 'attempt', carrierId: 'car_a', detail: 'Busy' },
  ]);
});

test('a resend after a timeout marks the message as possibly sent, and warns of a duplicate', () => {
  const { message, timelineEntries } = run('leased', 'the worker resends it after a timeout');
  expect(message.possiblySent).toBe(true);
  expect(timelineEntries).toMatchObject([{ type: 'attempt', possibleDuplicate: true }]);
});

test('a failure takes the message out of the queue, and keeps its cause', () => {
  expect(run('leased', 'the worker fails it').events).toMatchObject([
    { lane: null, error: 'No such number', errorCode: '21211', wasSent: false },
  ]);
});
