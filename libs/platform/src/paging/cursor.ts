/**
 * A cursor names the last row of a page by the two columns that every list is sorted on. The next page starts after
 * that row, so rows that are added meanwhile do not shift it, as they would shift an offset.
 */
import { InvalidInputError } from '../errors/domain-error.js';

export interface PageableRow {
  id: string;
  createdAt: Date;
}

export function encodeCursor({ createdAt, id }: PageableRow): string {
  return Buffer.from(`${createdAt.getTime()}:${id}`).toString('base64url');
}

export function decodeCursor(cursor: string): PageableRow {
  const [, time, id] = /^(\d{1,14}):([\w-]+)$/.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (!id) throw new InvalidInputError('cursor must be the nextCursor of an earlier page', 'cursor');
  return { createdAt: new Date(Number(time)), id };
}
