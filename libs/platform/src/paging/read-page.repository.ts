import type { FindOptionsWhere, Repository } from 'typeorm';
import { decodeCursor, encodeCursor, type PageableRow } from './cursor.js';
import type { PageDto, PageQueryDto } from './page.dto.js';

const DEFAULT_LIMIT = 20;
const MAX_LIMIT = 100;

/**
 * Reads one page of the matching rows, newest first, by page number or by cursor. With a cursor the total is not
 * counted.
 */
export async function readPage<Row extends PageableRow>(
  repository: Repository<Row>,
  where: FindOptionsWhere<Row> | FindOptionsWhere<Row>[],
  { page = 1, limit: wanted = DEFAULT_LIMIT, cursor }: PageQueryDto,
): Promise<PageDto & { rows: Row[] }> {
  const limit = Math.min(wanted, MAX_LIMIT);
  // The query asks for one row more than the limit, to learn whether there is a next page.
  const query = repository
    .createQueryBuilder('listed')
    .setFindOptions({ where })
    .orderBy({ 'listed.createdAt': 'DESC', 'listed.id': 'DESC' })
    .limit(limit + 1);
  if (cursor === undefined) query.offset((page - 1) * limit);
  else query.andWhere('(listed.createdAt, listed.id) < (:createdAt, :id)', decodeCursor(cursor));

  const [found, total] = await Promise.all([query.getMany(), cursor ? undefined : repository.countBy(where)]);
  const last = found.length > limit ? found[limit - 1] : undefined;
  const nextCursor = last ? encodeCursor(last) : null;
  return { rows: found.slice(0, limit), total, page, limit, nextCursor };
}
