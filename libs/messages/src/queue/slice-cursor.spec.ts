import { SliceCursor } from './slice-cursor.js';

const slice = (id, tenantId, messageIds: string, done = 0) => ({
  id,
  tenantId,
  done,
  messageIds: messageIds.split(' '),
});
const idsOf = (taken) => taken.map(({ id }) => id).join(' ');

const SLICES = [slice(1, 'a', 'a1 a2'), slice(2, 'b', 'b1 b2', 1), slice(3, 'a', 'a3 a4')];

test('tenants take turns, each in its own order, and no message is taken twice', () => {
  const cursor = new SliceCursor();
  expect(idsOf(cursor.take(SLICES, 3))).toBe('a1 b2 a2');
  expect(cursor.exhaustedIds).toEqual([1, 2]);
  expect(idsOf(cursor.take(SLICES, 9))).toBe('a3 a4');
  expect(cursor.take(SLICES, 9)).toEqual([]);
});

test('a slice is given up only as far as all that was taken from it has been dealt with', () => {
  const cursor = new SliceCursor();
  const [a1, b2, a2, a3] = cursor.take(SLICES, 4);
  for (const message of [a1, b2]) cursor.markDealtWith(message);
  expect([cursor.finishedIds, cursor.advanced]).toEqual([[2], []]);

  for (const message of [a2, a3]) cursor.markDealtWith(message);
  expect([cursor.finishedIds, cursor.advanced]).toEqual([[1, 2], [{ id: 3, done: 1 }]]);
});
