import type { FindOptionsWhere, Repository, SelectQueryBuilder } from 'typeorm';
import { decodeCursor, encodeCursor, type PageableRow } from './cursor.js';
import type { PageDto, PageQueryDto } from './page.dto.js';

const DEFAULT_LIMIT = 20;
const MAX_LIMIT = 100;

/** Starts a query for the matching rows, newest first, from just after `last` if that is given. */
export function newestFirst<Row extends PageableRow>(
  repository: Repository<Row>,
  where: FindOptionsWhere<Row> | FindOptionsWhere<Row>[],
  last?: PageableRow,
): SelectQueryBuilder<Row> {
  const query = repository
    .createQueryBuilder('listed')
    .setFindOptions({ where })
    .orderBy({ 'listed.createdAt': 'DESC', 'listed.id': 'DESC' });
  if (!last) return query;
  // The first condition follows from the second, but only in that form does it let PostgreSQL skip partitions.
  const { createdAt, id } = last;
  return query.andWhere(
    'listed.createdAt <= :createdAt AND (listed.createdAt, listed.id) < (:createdAt, :id)',
    { createdAt, id },
  );
}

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
  const query = newestFirst(repository, where, cursor === undefined ? undefined : decodeCursor(cursor)).limit(
    limit + 1,
  );
  if (cursor === undefined) query.offset((page - 1) * limit);
  const [found, total] = await Promise.all([query.getMany(), cursor ? undefined : repository.countBy(where)]);
  const last = found.length > limit ? found[limit - 1] : undefined;
  const nextCursor = last ? encodeCursor(last) : null;
  return { rows: found.slice(0, limit), total, page, limit, nextCursor };
}

/** Names the rows just older or just newer than a cursor. With neither, it names the newest. */
export interface SliceQuery {
  readonly olderThan?: string;
  readonly newerThan?: string;
  readonly limit: number;
}

/** Rows, newest first, with the cursors that lead on in each direction. A cursor is null at its end of the list. */
export interface Slice<Row> {
  readonly rows: Row[];
  readonly olderCursor: string | null;
  readonly newerCursor: string | null;
}

/** Reads a page of any size for a list that can be walked in both directions. It counts nothing. */
export async function readSlice<Row extends PageableRow>(
  repository: Repository<Row>,
  where: FindOptionsWhere<Row>,
  { olderThan, newerThan, limit }: SliceQuery,
): Promise<Slice<Row>> {
  const query = newestFirst(repository, where, olderThan === undefined ? undefined : decodeCursor(olderThan));
  if (newerThan !== undefined) {
    const { createdAt: since, id: sinceId } = decodeCursor(newerThan);
    query
      .andWhere('listed.createdAt >= :since AND (listed.createdAt, listed.id) > (:since, :sinceId)', {
        since,
        sinceId,
      })
      .orderBy({ 'listed.createdAt': 'ASC', 'listed.id': 'ASC' });
  }
  const found = await query.limit(limit + 1).getMany();
  const hasMore = found.length > limit;
  const rows = newerThan === undefined ? found.slice(0, limit) : found.slice(0, limit).reverse();
  const [hasOlder, hasNewer] = newerThan === undefined ? [hasMore, olderThan !== undefined] : [true, hasMore];
  const [newest, oldest] = [rows[0], rows.at(-1)];
  return {
    rows,
    olderCursor: hasOlder && oldest ? encodeCursor(oldest) : null,
    newerCursor: hasNewer && newest ? encodeCursor(newest) : null,
  };
}
