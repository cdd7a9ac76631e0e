import {
  Between,
  type FindOperator,
  type FindOptionsWhere,
  LessThanOrEqual,
  MoreThanOrEqual,
  type Repository,
} from 'typeorm';
import { InvalidInputError } from '../errors/domain-error.js';
import type { PageDto, PageQueryDto } from './page.dto.js';

const DEFAULT_LIMIT = 20;
const MAX_LIMIT = 100;

interface PageableRow {
  id: string;
  createdAt: Date;
}

/** One page of the rows that match, newest first. */
export async function readPage<Row extends PageableRow>(
  repository: Repository<Row>,
  where: FindOptionsWhere<Row> | FindOptionsWhere<Row>[],
  { page = 1, limit: wanted = DEFAULT_LIMIT, cursor }: PageQueryDto,
): Promise<PageDto & { rows: Row[] }> {
  const limit = Math.min(wanted, MAX_LIMIT);
  const query = repository
    .createQueryBuilder('listed')
    .setFindOptions({ where })
    .orderBy({ 'listed.createdAt': 'DESC', 'listed.id': 'DESC' })
    .limit(limit + 1);
  if (cursor === undefined) query.offset((page - 1) * limit);
  else query.andWhere('(listed.createdAt, listed.id) < (:createdAt, :id)', parseCursor(cursor));

  const [found, total] = await Promise.all([query.getMany(), cursor ? undefined : repository.countBy(where)]);
  const last = found.length > limit ? found[limit - 1] : undefined;
  const nextCursor = last
    ? Buffer.from(`${last.createdAt.getTime()}:${last.id}`).toString('base64url')
    : null;
  return { rows: found.slice(0, limit), total, page, limit, nextCursor };
}

/** A filter on a time, with both ends inclusive and either optional. */
export function during(start: Date | undefined, end: Date | undefined): FindOperator<Date> | undefined {
  if (start && end) return Between(start, end);
  return start ? MoreThanOrEqual(start) : end && LessThanOrEqual(end);
}

function parseCursor(cursor: string): PageableRow {
  const [, time, id] = /^(\d{1,14}):([\w-]+)$/.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (!id) throw new InvalidInputError('cursor must be the nextCursor of an earlier page', 'cursor');
  return { createdAt: new Date(Number(time)), id };
}
