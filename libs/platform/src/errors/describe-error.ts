import { databaseErrorOf } from '../database/database-errors.js';

/** The SQLSTATE classes whose messages quote the values of a statement. */
const QUOTES_VALUES = /^(22|23|54|P0)/;

/**
 * Describes an error in a way that is safe to log. A database error can quote a row, which may hold a message body
 * or a secret, so of such an error only the code and the place (constraint, column or table) are kept.
 */
export function describeError(error: unknown, { stack = false } = {}): string {
  const cause = databaseErrorOf(error);
  if (cause) {
    const place = cause.constraint ?? cause.column ?? cause.table ?? cause.routine ?? 'no place given';
    return `PostgreSQL ${cause.code ?? ''}: ${QUOTES_VALUES.test(cause.code ?? '') ? place : cause.message}`;
  }
  if (error instanceof AggregateError) return describeError(error.errors[0], { stack });
  if (error instanceof Error) return (stack ? error.stack : undefined) ?? error.message;
  return 'Unknown error';
}
