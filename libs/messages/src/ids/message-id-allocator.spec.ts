import { MESSAGE_ID } from '../message.entity.js';
import { MessageIdAllocator } from './message-id-allocator.js';

const createdAt = new Date('2026-03-01T09:30:00Z');

test('an id has the released form, and names the hour of its message', () => {
  const id = MESSAGE_ID.create(createdAt);
  expect(id).toMatch(/^msg_[0-9a-f]{12}$/);
  expect(MESSAGE_ID.hourOf(id)).toEqual(new Date('2026-03-01T09:00:00Z'));
});

test('a message gets another id of its hour if an older message has its own, or one in the same batch', async () => {
  const [older, twice] = [MESSAGE_ID.create(createdAt), MESSAGE_ID.create(createdAt)];
  const allocator = new MessageIdAllocator({ findOlderIds: async () => new Set([older]) });
  const messages = [older, twice, twice].map((id) => ({ id }));
  const stored = new Set();

  await allocator.insertUniquely(messages, async (free) => ({
    at: createdAt,
    ids: free.map(({ id }) => id).filter((id) => !stored.has(id) && stored.add(id)),
  }));

  expect(new Set(messages.map(({ id }) => id))).toEqual(stored);
  expect([stored.size, stored.has(older), messages[1].id]).toEqual([3, false, twice]);
  for (const id of stored) expect(id).toContain(MESSAGE_ID.prefixAt(createdAt));
});

test("a message gets an id of the database's hour if this machine's clock shows another", async () => {
  const allocator = new MessageIdAllocator({ findOlderIds: async () => new Set() });
  const messages = [{ id: MESSAGE_ID.create(new Date('2026-03-01T08:59:59Z')) }];
  const isOfThatHour = (id) => id.startsWith(MESSAGE_ID.prefixAt(createdAt));

  await allocator.insertUniquely(messages, async (free) => ({
    at: createdAt,
    ids: free.map(({ id }) => id).filter(isOfThatHour),
  }));

  expect(isOfThatHour(messages[0].id)).toBe(true);
});
