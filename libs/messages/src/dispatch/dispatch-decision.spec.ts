import { decideAfterSend } from './dispatch-decision.js';

const NOW = new Date('2026-03-01T09:30:00Z');
const route = (id, priority) => ({
  id,
  priority,
  tenantId: 'tenant_a',
  restingUntil: null,
  onUnknownOutcome: 'resend',
  config: { host: 'smsc.internal' },
});
const [MAIN, BACKUP] = [route('main', 1), route('backup', 2)];
const error = 'Refused by smsc.internal';

beforeEach(() => {
  jest.useFakeTimers({ now: NOW });
  // The middle of the jitter, which leaves a back-off at its nominal length.
  jest.spyOn(Math, 'random').mockReturnValue(0.5);
});
afterEach(() => jest.useRealTimers().restoreAllMocks());

function decide(outcome, { routes = [MAIN], carrier = MAIN, declinedBy = [], ...fields } = {}) {
  const message = { tenantId: 'tenant_a', leases: 3, attempts: 0, ...fields };
  return decideAfterSend(message, routes, { carrier, outcome, notBefore: 0, declinedBy });
}

test.each([
  [
    'a transient error fails over at once',
    { kind: 'transient', error },
    { routes: [MAIN, BACKUP] },
    'backup',
    0,
  ],
  [
    'an unavailable carrier fails over at once',
    { kind: 'unavailable', error },
    { routes: [MAIN, BACKUP] },
    'backup',
    0,
  ],
  ['a first transient error waits a second', { kind: 'transient', error }, {}, 'main', 1000],
  ['a fourth transient error waits eight', { kind: 'transient', error }, { attempts: 3 }, 'main', 8000],
  [
    'no back-off is longer than five minutes',
    { kind: 'transient', error },
    { attempts: 30 },
    'main',
    300_000,
  ],
  [
    'an unavailable carrier causes no back-off',
    { kind: 'unavailable', error },
    { attempts: 5 },
    'main',
    1000,
  ],
  [
    'an unknown outcome never fails over',
    { kind: 'unknown', error },
    { routes: [MAIN, BACKUP] },
    'main',
    1000,
  ],
  [
    'a deferred message waits as asked',
    { kind: 'deferred', waitMs: 400 },
    { routes: [MAIN, BACKUP] },
    'main',
    400,
  ],
])('%s', (_, outcome, given, lane, waitMs) => {
  const { transitions, wake } = decide(outcome, given);
  expect(transitions).toMatchObject([
    { kind: 'requeue', lease: 3, lane, dueAt: new Date(+NOW + waitMs - 1) },
  ]);
  expect(wake?.id).toBe(waitMs === 0 ? lane : undefined);
});

test.each([
  ['a rejection', { kind: 'rejected', error, code: '21211' }, 'resend', '21211', undefined],
  [
    'a rejection after some segments',
    { kind: 'rejected', error, code: '11', partlySent: true },
    'resend',
    '11',
    true,
  ],
  [
    'an unknown outcome, if the carrier is set so,',
    { kind: 'unknown', error },
    'fail',
    'unknown_outcome',
    true,
  ],
])(
  '%s fails the message although another carrier is free',
  (_, outcome, onUnknownOutcome, code, possiblySent) => {
    const { transitions } = decide(outcome, {
      routes: [MAIN, BACKUP],
      carrier: { ...MAIN, onUnknownOutcome },
    });
    expect(transitions).toMatchObject([{ kind: 'fail', failure: { code }, attempt: { possiblySent } }]);
  },
);

describe.each([
  ['rejected', 'resend', 'The carrier refused the message'],
  ['declined', 'resend', 'The carrier does not take this message'],
  ['transient', 'resend', 'The carrier cannot take the message now'],
  ['unavailable', 'resend', 'The carrier is unavailable'],
  ['unknown', 'resend', 'The carrier did not confirm the message'],
  ['unknown', 'fail', 'The carrier did not confirm the message'],
])('a %s outcome that names the host, on a carrier set to %s', (kind, onUnknownOutcome, told) => {
  const transitionFor = (tenantId) =>
    decide({ kind, error, code: '7' }, { tenantId, carrier: { ...MAIN, onUnknownOutcome } }).transitions[0];

  it("is told to the carrier's owner as it is", () => {
    expect(transitionFor('tenant_a').attempt).toMatchObject({ error, code: '7' });
  });

  it('is told to a sub-tenant in plain words, with its code', () => {
    expect(transitionFor('tenant_below').attempt).toMatchObject({ error: told, code: '7' });
    expect(JSON.stringify(transitionFor('tenant_below'))).not.toContain('smsc.internal');
  });
});

test('an unknown outcome waits for a receipt before it is sent again, if the driver expects one', () => {
  const { transitions } = decide({ kind: 'unknown', error, receiptWaitMs: 10_000 });
  expect(transitions).toMatchObject([{ kind: 'requeue', dueAt: new Date(+NOW + 9999) }]);
});

describe('a message that a carrier declines', () => {
  const declined = { kind: 'declined', error, code: '15' };
  const attempt = { declined: true, code: '15' };
  const routes = [MAIN, BACKUP];

  it('goes to the next carrier at once', () => {
    expect(decide(declined, { routes }).transitions).toMatchObject([{ lane: 'backup', attempt }]);
  });

  it('waits for a better carrier that was only busy', () => {
    const { transitions, wake } = decide(declined, { routes, carrier: BACKUP });
    expect(transitions).toMatchObject([{ kind: 'requeue', lane: 'main', dueAt: new Date(+NOW + 999) }]);
    expect(wake).toBeUndefined();
  });

  it.each([
    ['there is no other', { routes: [MAIN] }],
    ['the others have declined it too', { routes, carrier: BACKUP, declinedBy: ['main'] }],
  ])("fails with the carrier's code if %s", (_, given) => {
    expect(decide(declined, given).transitions).toMatchObject([
      { kind: 'fail', failure: { code: '15' }, attempt },
    ]);
  });
});
