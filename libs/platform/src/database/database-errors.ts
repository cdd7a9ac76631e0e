import pg from 'pg';
import { QueryFailedError } from 'typeorm';

const UNAVAILABLE_STATES = /^(08|53300|57P0)/;
const SOCKET_CODES = /^(ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)/;
const LOST_CONNECTION = /Connection terminated|trying to connect|not queryable|Query runner already released/;

const unwrap = (error: unknown): unknown => (error instanceof QueryFailedError ? error.driverError : error);

/** The server's own error, if that is what this is. */
export function databaseErrorOf(error: unknown): pg.DatabaseError | undefined {
  const cause = unwrap(error);
  return cause instanceof pg.DatabaseError ? cause : undefined;
}

export function isUniqueViolation(error: unknown): boolean {
  return databaseErrorOf(error)?.code === '23505';
}

/** Whether PostgreSQL rolled the transaction back to break a deadlock, so that running it again is safe. */
export function isDeadlock(error: unknown): boolean {
  return databaseErrorOf(error)?.code === '40P01';
}

/** Whether the database could not be reached, as opposed to refusing the statement. */
export function isDatabaseUnavailable(error: unknown): boolean {
  const cause = unwrap(error);
  if (!(cause instanceof Error)) return false;
  const code = 'code' in cause ? String(cause.code) : '';
  if (cause instanceof pg.DatabaseError) return UNAVAILABLE_STATES.test(code);
  return SOCKET_CODES.test(code) || LOST_CONNECTION.test(cause.message);
}
