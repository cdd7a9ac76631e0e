import { betterRoute, isResting, nextRoute, preferredRoute, type Route, RouteTable } from './route-table.js';

const FROM = '+15550001111';
const OTHER_SENDER = '+15550002222';
const TO = '+447700900123';

const RESTING = { failures: 1, restingUntil: new Date(Date.now() + 3_600_000) };
const PROBING = { failures: 1, restingUntil: new Date(Date.now() - 1000) };

/** Routes by their ids, in the order in which the database gives them: by priority, and then by age. */
type Routes = Record<string, Partial<Route>>;

function build(routes: Routes): Route[] {
  return Object.entries(routes).map(([id, fields]) => ({
    id,
    tenantId: 'tenant_own',
    type: 'smpp',
    isActive: true,
    canSend: true,
    numbers: [],
    prefixes: [],
    country: null,
    priority: 100,
    restingUntil: null,
    failures: 0,
    ...fields,
  }));
}

const TEXTS = { media: false, flash: false, maxBodyLength: 1600, deliveryReceipts: true, inbound: true };
const CAPABILITIES = {
  smpp: { ...TEXTS, flash: true },
  twilio: { ...TEXTS, media: true },
  telnyx: { ...TEXTS, media: true, maxSegments: 10 },
  plivo: { ...TEXTS, maxUnicodeBodyLength: 737 },
};

const tableOf = (routes: Routes) => new RouteTable(build(routes), (type) => CAPABILITIES[type] ?? TEXTS);

describe('the candidates for a message', () => {
  const listing = { numbers: [FROM] };
  const sandbox = { type: 'sandbox' } as const;
  const lent = (number: string) => ({ tenantId: 'tenant_parent', numbers: [number] });

  it.each<[string, Routes, string[]]>([
    ['are none for a tenant with no carrier', {}, []],
    ['include a carrier that takes any sender', { any: {} }, ['any']],
    ['leave out a carrier that lists only other senders', { other: { numbers: [OTHER_SENDER] } }, []],
    ['leave out a disabled carrier', { off: { ...listing, isActive: false }, any: {} }, ['any']],
    [
      'leave out a carrier that only receives',
      { listing: { ...listing, canSend: false }, all: { canSend: false }, any: {} },
      ['any'],
    ],
    ['keep a resting carrier in its place', { resting: RESTING, awake: {} }, ['resting', 'awake']],
    [
      'put a carrier that lists the sender before one that takes any',
      { any: {}, listing },
      ['listing', 'any'],
    ],
    [
      'do not favour a longer list of senders',
      { one: listing, two: { numbers: [OTHER_SENDER, FROM] } },
      ['one', 'two'],
    ],
    ['leave out a carrier whose prefixes do not match', { us: { prefixes: ['+1', '+4478'] } }, []],
    [
      'put the longest prefix first, and a carrier with none last',
      { everywhere: {}, uk: { prefixes: ['+44'] }, mobile: { prefixes: ['+4477'] } },
      ['mobile', 'uk', 'everywhere'],
    ],
    [
      "count the longest of a carrier's matching prefixes",
      { short: { prefixes: ['+447'] }, both: { prefixes: ['+4', '+4477'] } },
      ['both', 'short'],
    ],
    ['rank the sender above the prefix', { mobile: { prefixes: ['+4477'] }, listing }, ['listing', 'mobile']],
    [
      'rank the prefix above the priority',
      { first: { priority: 1 }, uk: { priority: 2, prefixes: ['+44'] } },
      ['uk', 'first'],
    ],
    [
      'keep equal matches in order of priority, and then of age',
      { urgent: { priority: 1 }, older: {}, newer: {} },
      ['urgent', 'older', 'newer'],
    ],
    ['include a catch-all sandbox beside a real catch-all', { sandbox, real: {} }, ['sandbox', 'real']],
    ['leave out a catch-all sandbox if a real carrier lists the sender', { sandbox, listing }, ['listing']],
    [
      'leave out a catch-all sandbox even if that real carrier is disabled',
      { sandbox, off: { ...listing, isActive: false } },
      [],
    ],
    [
      'leave out a catch-all sandbox even if that real carrier does not serve the destination',
      { sandbox, us: { ...listing, prefixes: ['+1'] } },
      [],
    ],
    [
      'include a catch-all sandbox if real carriers list only other senders',
      { sandbox, other: { numbers: [OTHER_SENDER] } },
      ['sandbox'],
    ],
    [
      'include a sandbox that lists the sender, beside a real carrier that does',
      { listing, sandbox: { ...sandbox, ...listing } },
      ['listing', 'sandbox'],
    ],
    [
      "put a lender's carrier before the borrower's own catch-all",
      { own: {}, lent: lent(FROM) },
      ['lent', 'own'],
    ],
    ["leave out a lender's carrier for a number that was not lent", { lent: lent(OTHER_SENDER) }, []],
    ["leave out the borrower's sandbox for a borrowed real number", { sandbox, lent: lent(FROM) }, ['lent']],
  ])('%s', (_behaviour, routes, expected) => {
    const candidates = tableOf(routes).candidates({ from: FROM, to: TO, body: 'Hi' });
    expect(candidates.map(({ id }) => id)).toEqual(expected);
  });
});

describe('a sender', () => {
  it.each<[string, Routes, boolean]>([
    ['is listed if an enabled carrier names it', { named: { numbers: ['ACME'] } }, true],
    ['is not listed by a disabled carrier', { off: { numbers: ['ACME'], isActive: false } }, false],
    ['is not listed by a carrier that takes any sender', { any: {} }, false],
  ])('%s', (_behaviour, routes, expected) => {
    expect(tableOf(routes).listsSender('ACME')).toBe(expected);
  });

  it("takes its country and prefixes from its own carriers, and numbers from all the tenant's", () => {
    const table = tableOf({
      other: { numbers: [OTHER_SENDER], country: 'US', prefixes: ['+1'] },
      any: { country: 'FR', prefixes: ['+33'] },
      named: { numbers: ['ACME'], country: 'GB', prefixes: ['+44'] },
    });
    expect(table.hintsFor('ACME')).toEqual({
      country: 'GB',
      numbers: [OTHER_SENDER, 'ACME'],
      prefixes: ['+44', '+33'],
    });
  });
});

describe('a carrier', () => {
  it.each([
    ['is not resting if it never failed', { restingUntil: null }, false],
    ['is resting until its rest ends', RESTING, true],
    ['is not resting once its rest has ended', PROBING, false],
  ])('%s', (_behaviour, route, expected) => {
    expect(isResting(route)).toBe(expected);
  });
});

describe('the preferred route', () => {
  it.each<[string, Routes, string | undefined]>([
    ['is the best one', { a: {}, b: {} }, 'a'],
    ['passes over a resting carrier', { a: RESTING, b: {} }, 'b'],
    ['may be a carrier that is being probed', { a: PROBING, b: {} }, 'a'],
    ['is the best one if all are resting', { a: RESTING, b: RESTING }, 'a'],
    ['is none if there are no candidates', {}, undefined],
  ])('%s', (_behaviour, routes, expected) => {
    expect(preferredRoute(build(routes))?.id).toBe(expected);
  });
});

describe('the next route after a refusal', () => {
  it.each<[string, Routes, string | undefined]>([
    ['is the one that ranks next', { here: {}, a: {}, b: {} }, 'a'],
    ['passes over a resting carrier', { here: {}, a: RESTING, b: {} }, 'b'],
    ['may be a carrier that is being probed', { here: {}, a: PROBING }, 'a'],
    ['is never one that ranks higher', { a: {}, here: {} }, undefined],
    ['is none if all below are resting', { here: {}, a: RESTING }, undefined],
    ['is the best one if the carrier is no longer a candidate', { a: {}, b: {} }, 'a'],
  ])('%s', (_behaviour, routes, expected) => {
    expect(nextRoute(build(routes), 'here')?.id).toBe(expected);
  });
});

describe('a better route', () => {
  it.each<[string, Routes, string | undefined]>([
    ['is the best healthy one that ranks higher', { a: RESTING, b: {}, c: {}, here: {} }, 'b'],
    ['is not a resting carrier', { a: RESTING, here: {} }, undefined],
    ['is not a carrier that is still being probed', { a: PROBING, here: {} }, undefined],
    [
      'is never one that ranks lower, even if the carrier is being probed',
      { here: PROBING, a: {} },
      undefined,
    ],
  ])('%s', (_behaviour, routes, expected) => {
    expect(betterRoute(build(routes), 'here')?.id).toBe(expected);
  });
});

describe('a message that not every carrier can send', () => {
  const mediaUrls = ['https://example.com/a.png'];

  test.each([
    ['media', 'smpp', { mediaUrls }, 'media_not_supported'],
    ['flash', 'twilio', { flash: true }, 'flash_not_supported'],
    ['ten GSM segments', 'telnyx', { body: 'a'.repeat(1530) }, undefined],
    ['eleven GSM segments', 'telnyx', { body: 'a'.repeat(1531) }, 'too_long'],
    ['eleven segments of escaped characters', 'telnyx', { body: '€'.repeat(766) }, 'too_long'],
    ['eleven UCS-2 segments', 'telnyx', { body: 'я'.repeat(671) }, 'too_long'],
    ['a long MMS, which has no segments', 'telnyx', { body: 'я'.repeat(1600), mediaUrls }, undefined],
    ['the longest UCS-2 body', 'plivo', { body: 'я'.repeat(737) }, undefined],
    ['a longer UCS-2 body', 'plivo', { body: 'я'.repeat(738) }, 'too_long'],
    ['a longer GSM body', 'plivo', { body: 'a'.repeat(1600) }, undefined],
  ])('%s on %s', (_name, type, content, code) => {
    const [table, message] = [tableOf({ only: { type } }), { from: FROM, to: TO, body: 'Hi', ...content }];
    expect(table.candidates(message)).toHaveLength(code ? 0 : 1);
    if (code) expect(table.explainNoRoute(message).code).toBe(code);
  });

  test('passes over a better carrier for one that can send it, and takes its sender from that one', () => {
    const table = tableOf({
      texts: { numbers: [FROM] },
      media: { type: 'twilio', numbers: [OTHER_SENDER, FROM] },
    });
    expect(table.candidates({ from: FROM, to: TO, body: '', mediaUrls })).toMatchObject([{ id: 'media' }]);
    expect(table.chooseSender('+15551234560', { body: '', mediaUrls })).toBe(OTHER_SENDER);
  });
});

describe('a shared carrier', () => {
  const shared = (numbers: string[], ...withheldNumbers: string[]) => ({ numbers, withheldNumbers });

  it.each<[string, Partial<Route>, string[]]>([
    ['sends from all its numbers if none is lent', shared([FROM, OTHER_SENDER]), [FROM, OTHER_SENDER]],
    ['does not send from a lent number', shared([FROM, OTHER_SENDER], FROM), [OTHER_SENDER]],
    ['sends from nothing if all its numbers are lent', shared([FROM], FROM), []],
    ['that lists no numbers sends from any but a lent one', shared([], FROM), [OTHER_SENDER, 'Acme']],
  ])('%s', (_, route, senders) => {
    const table = tableOf({ route });
    expect([FROM, OTHER_SENDER, 'Acme'].filter((from) => table.forSender(from).length > 0)).toEqual(senders);
  });

  it.each<[string, Partial<Route>, string | undefined]>([
    ['a number that is not lent', shared([FROM, OTHER_SENDER], OTHER_SENDER), FROM],
    ['none if all are lent', { ...shared([FROM], FROM), type: 'sandbox' }, undefined],
    ["not the sandbox's made-up number if that is lent", { ...shared([], FROM), type: 'sandbox' }, undefined],
  ])('gives a message with no sender %s', (_, route, sender) => {
    expect(tableOf({ route }).chooseSender(TO)).toBe(sender);
  });
});

test('a carrier that only receives gives no default sender', () => {
  const table = tableOf({
    receiver: { canSend: false, numbers: [FROM] },
    sender: { numbers: [OTHER_SENDER] },
  });
  expect(table.chooseSender(TO)).toBe(OTHER_SENDER);
});
