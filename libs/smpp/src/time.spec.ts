import { formatRelativeTime, formatTime, parseTime } from './time.js';

const now = new Date('2026-03-10T12:00:00Z');

test.each([
  ['260311083015500+', '2026-03-11T08:30:15.500Z'],
  ['260311083000022+', '2026-03-11T03:00:00.000Z'],
  ['260311083000020-', '2026-03-11T13:30:00.000Z'],
  ['000102033000000R', '2026-04-12T15:30:00.000Z'],
  ['000000480000000R', '2026-03-12T12:00:00.000Z'],
])('reads the SMPP time %s as %s', (time, iso) => {
  expect(parseTime(time, now)?.toISOString()).toBe(iso);
});

test.each(['tomorrow', '260230083000000+', '260311250000000+', '260311083000099+', '2603110830'])(
  'refuses %s, which is not an SMPP time',
  (time) => expect(parseTime(time, now)).toBeUndefined(),
);

test('writes a time in UTC', () => {
  expect(formatTime(now)).toBe('260310120000000+');
});

test.each([
  [86_400_000, '000001000000000R'],
  [3_723_400, '000000010203000R'],
  [-5, '000000000001000R'],
  [400 * 86_400_000, '000031000000000R'],
])('a period of %i ms is the relative time %s', (periodMs, time) => {
  expect(formatRelativeTime(periodMs)).toBe(time);
});
