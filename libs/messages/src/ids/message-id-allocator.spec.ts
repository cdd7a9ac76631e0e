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
  const messages = [older, twice, twice].map((id) => ({ id, createdAt }));
  const stored = new Set();

  await allocator.insertUniquely(messages, async (free) =>
    free.map(({ id }) => id).filter((id) => !stored.has(id) && stored.add(id)),
  );

  expect(new Set(messages.map(({ id }) => id))).toEqual(stored);
  expect([stored.size, stored.has(older), messages[1].id]).toEqual([3, false, twice]);
  for (const id of stored) expect(id).toContain(MESSAGE_ID.prefixAt(createdAt));
});
