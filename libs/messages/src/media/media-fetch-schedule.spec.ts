import { retryPauseMs } from './media-fetch-schedule.js';

test.each([
  ['the first failure is retried in a second', 1, 100, 1000],
  ['the pause doubles', 3, 3300, 4000],
  ['no pause is longer than an hour', 30, 20 * 3_600_000, 3_600_000],
  ['after a day it gives up', 2, 24 * 3_600_000, undefined],
])('%s', (_name, attempts, ageMs, pauseMs) => {
  expect(retryPauseMs(attempts, ageMs)).toBe(pauseMs);
});
