import pg from 'pg';
import { QueryFailedError } from 'typeorm';

/**
 * The SQLSTATEs for a connection failure (08), too many connections (53300) and a server that is stopping or
 * starting (57P0).
 */
const UNAVAILABLE_STATES = /^(08|53300|57P0)/;
const SOCKET_CODES = /^(ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)/;
/** `pg` and TypeORM give these errors no code, so they are recognised by their messages. */
const LOST_CONNECTION = /Connection terminated|trying to connect|not queryable|Query runner already released/;

const unwrap = (error: unknown): unknown => (error instanceof QueryFailedError ? error.driverError : error);

/** Returns the error that PostgreSQL sent, unwrapped from TypeORM's, or undefined for any other kind of error. */
export function databaseErrorOf(error: unknown): pg.DatabaseError | undefined {
  const cause = unwrap(error);
  return cause instanceof pg.DatabaseError ? cause : undefined;
}

export function isUniqueViolation(error: unknown): boolean {
  return databaseErrorOf(error)?.code === '23505';
}

/** Tells whether PostgreSQL rolled the transaction back to break a deadlock, in which case it is safe to run again. */
export function isDeadlock(error: unknown): boolean {
  return databaseErrorOf(error)?.code === '40P01';
}

export function isLockTimeout(error: unknown): boolean {
  return databaseErrorOf(error)?.code === '55P03';
}

/** Tells whether the database could not be reached, as opposed to having refused the statement. */
export function isDatabaseUnavailable(error: unknown): boolean {
  const cause = unwrap(error);
  if (!(cause instanceof Error)) return false;
  const code = 'code' in cause ? String(cause.code) : '';
  if (cause instanceof pg.DatabaseError) return UNAVAILABLE_STATES.test(code);
  return SOCKET_CODES.test(code) || LOST_CONNECTION.test(cause.message);
}
