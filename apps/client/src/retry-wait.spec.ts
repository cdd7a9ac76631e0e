import { retryAfterMsOf, retryWaitMs } from './retry-wait.js';

describe('retryAfterMsOf', () => {
  const date = 'Wed, 21 Oct 2015 07:28:00 GMT';

  it.each([
    ['0', 0],
    ['120', 120_000],
    ['Wed, 21 Oct 2015 07:28:30 GMT', 30_000],
    ['Wed, 21 Oct 2015 07:27:00 GMT', 0],
    ['', null],
    ['-5', null],
    ['1.5', null],
    ['soon', null],
  ])('reads "%s" as %s', (value, expected) => {
    expect(retryAfterMsOf(new Headers({ 'Retry-After': value, Date: date }))).toBe(expected);
  });

  it("counts a date from this machine's clock if the reply has no Date", () => {
    const headers = new Headers({ 'Retry-After': new Date(Date.now() + 3_600_000).toUTCString() });
    expect(retryAfterMsOf(headers)! / 3_600_000).toBeCloseTo(1, 1);
  });
});

describe('retryWaitMs', () => {
  it.each([
    { status: 0, retryAfterMs: null, retries: 0, least: 500, most: 600 },
    { status: 502, retryAfterMs: null, retries: 1, least: 1000, most: 1200 },
    { status: 504, retryAfterMs: null, retries: 3, least: 4000, most: 4800 },
    { status: 503, retryAfterMs: 2000, retries: 0, least: 2000, most: 2400 },
    { status: 503, retryAfterMs: 2000, retries: 3, least: 4000, most: 4800 },
    { status: 429, retryAfterMs: 60_000, retries: 0, least: 60_000, most: 60_000 },
  ])(
    'waits $least to $most ms after $status and $retries retries',
    ({ retries, least, most, ...failure }) => {
      const waitMs = retryWaitMs(failure, retries, {});
      expect(waitMs).toBeGreaterThanOrEqual(least);
      expect(waitMs).toBeLessThanOrEqual(most);
    },
  );

  it.each([
    ['a refusal', { status: 409, retryAfterMs: null }, 0],
    ["a fault in the gateway's code", { status: 500, retryAfterMs: null }, 0],
    ['a wait beyond the longest', { status: 429, retryAfterMs: 60_001 }, 0],
    ['the last retry', { status: 503, retryAfterMs: null }, 4],
  ])('gives up after %s', (_, failure, retries) => {
    expect(retryWaitMs(failure, retries, {})).toBeNull();
  });
});
