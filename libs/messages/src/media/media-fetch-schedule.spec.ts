import { stepAfterFailure } from './media-fetch-schedule.js';

test.each([
  ['the first failure is retried in a second, and the webhook waits', 1, 100, 1000, true],
  ['the webhook waits for the fourth attempt', 3, 3300, 4000, true],
  ['it does not wait for the fifth', 4, 7400, 8000, false],
  ['nor for a second, if the first timed out', 1, 10_000, 1000, false],
  ['no pause is longer than an hour', 30, 20 * 3_600_000, 3_600_000, false],
  ['after a day it gives up', 2, 24 * 3_600_000, undefined, false],
])('%s', (_name, attempts, ageMs, retryInMs, mayHold) => {
  expect(stepAfterFailure(attempts, ageMs)).toEqual({ retryInMs, mayHold });
});
