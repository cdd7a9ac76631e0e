import { arrayLiteral, type PartitionService } from '#platform';
import { MESSAGE_ID } from '../message.entity.js';

/**
 * Looks for messages in the partitions that their ids name, and then in all of them for any id that was not there.
 * `select` runs a statement whose condition is `id = ANY ($1) AND created_at >= $2`.
 */
export async function findByIds<Row extends { id: string }>(
  partitions: PartitionService,
  ids: readonly string[],
  select: (values: unknown[]) => Promise<Row[]>,
): Promise<Row[]> {
  if (ids.length === 0) return [];
  const earliest = ids.reduce((a, b) => (a < b ? a : b));
  const { from } = partitions.rangeAround('messages', MESSAGE_ID.hourOf(earliest));
  const found = await select([arrayLiteral(ids), from]);
  const foundIds = new Set(found.map(({ id }) => id));
  const missing = ids.filter((id) => !foundIds.has(id));
  return missing.length === 0 ? found : [...found, ...(await select([missing, '-infinity']))];
}
