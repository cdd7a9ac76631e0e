import { MESSAGE_ID } from '../message.entity.js';
import { MessageIdAllocator } from './message-id-allocator.js';

const vault = { digest: (text) => Buffer.from(text.padEnd(32, text)).toString('hex') };

/** Stands for the processes of one gateway, which share the sequence. */
function allocatorsOf({ olderIds = [], block = 0 } = {}) {
  const repository = { findOlderIds: async () => new Set(olderIds), drawBlock: async () => block++ };
  return [0, 1].map(() => new MessageIdAllocator(repository, vault));
}

/** Stores messages in a database whose clock shows `at`, and returns their ids. */
async function store(allocator, count: number, at = new Date('2026-03-01T09:30:00Z')) {
  const messages = Array.from({ length: count }, () => ({ id: '' }));
  const prefix = MESSAGE_ID.prefixAt(at);
  await allocator.assignAndInsert(messages, async (rows) => ({
    at,
    ids: rows.map(({ id }) => id).filter((id) => id.startsWith(prefix)),
  }));
  return messages.map(({ id }) => id);
}

test("an id has the released form, and names the hour of the database's clock", async () => {
  const [id] = await store(allocatorsOf()[0], 1);
  expect(id).toMatch(/^msg_[0-9a-f]{12}$/);
  expect(MESSAGE_ID.hourOf(id)).toEqual(new Date('2026-03-01T09:00:00Z'));
});

test('concurrent campaigns in two processes share no id, even where the serial numbers start again, and ids do not count up', async () => {
  const [first, second] = allocatorsOf({ block: 65_530 });
  const ids = (await Promise.all([first, first, second].map((each) => store(each, 30_000)))).flat();
  expect(new Set(ids).size).toBe(90_000);
  const rising = ids.filter((id, index) => id > ids[index - 1]).length;
  expect(rising / ids.length).toBeCloseTo(0.5, 1);
});

test('an id that an older message happens to have is passed over', async () => {
  const [first, ...later] = await store(allocatorsOf()[0], 3);
  expect(await store(allocatorsOf({ olderIds: [first] })[0], 2)).toEqual(later);
});
