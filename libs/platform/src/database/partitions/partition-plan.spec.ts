import { DAY, HOUR } from '../../config/duration.js';
import { nextRange, retentionStepFor, spanFor } from './partition-plan.js';

const TODAY = 20_010 * DAY;
const NOW = TODAY + 10.5 * HOUR;

test.each([
  [1000, 1],
  [31 * DAY, 1],
  [365 * DAY, 12],
  [undefined, 30],
])('a retention of %s ms has partitions of %s days', (retentionMs, days) => {
  expect(spanFor(retentionMs)).toBe(days * DAY);
});

test.each([
  ['starts with this hour if there is none', -Infinity, { from: TODAY + 10 * HOUR, until: TODAY + DAY }],
  ['follows the last one', TODAY + DAY, { from: TODAY + DAY, until: TODAY + 2 * DAY }],
  ['starts after the hour of a stray row', NOW, { from: TODAY + 11 * HOUR, until: TODAY + DAY }],
  ['is not needed once two days are covered', TODAY + 3 * DAY, undefined],
])('the next partition %s', (_, takenUntil, expected) => {
  expect(nextRange(takenUntil, DAY, NOW)).toEqual(expected);
});

test.each([
  ['a day that has just expired', -8, -7, 7 * DAY, 'try-drop'],
  ['a day that expired yesterday', -9, -8, 7 * DAY, 'drop'],
  ['a day that has partly expired', -7, -6, 7 * DAY, 'keep'],
  ['a month from before retention was set', -20, 10, 7 * DAY, 'delete-rows'],
  ['the history from before there were partitions', -Infinity, 1, 7 * DAY, 'delete-rows'],
  ['today, with a retention of an hour', 0, 1, HOUR, 'delete-rows'],
  ['tomorrow, with a retention of an hour', 1, 2, HOUR, 'keep'],
])('retention decides about %s', (_, from, until, retentionMs, step) => {
  expect(retentionStepFor({ from: TODAY + from * DAY, until: TODAY + until * DAY }, retentionMs, NOW)).toBe(
    step,
  );
});
