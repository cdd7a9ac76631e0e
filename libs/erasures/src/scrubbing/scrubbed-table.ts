import type { ErasurePhase } from '../eraser.js';
import type { ErasureSubject } from '../erasure-subject.js';

/**
 * Declares a table with columns in which a number may stand, such as notes and errors. An erasure reads it in the order
 * of its key, and rewrites the rows of its own tenants that mention the number. Its SQL calls the row `stored`.
 */
export interface ScrubbedTable<Row extends object = object> {
  readonly table: string;
  /** It is `traces` by default. */
  readonly phase?: ErasurePhase;
  /** The primary key, which must be one column. It is `id` by default. */
  readonly key?: string;
  /** An SQL expression for the tenant that a row belongs to. `TENANT_OF` has the indirect ones. */
  readonly tenantId: string;
  /** The columns to search and to rewrite, with their types. */
  readonly columns: Readonly<Record<keyof Row, 'text' | 'json' | 'jsonb'>>;
  /** An SQL condition that leaves rows out. It may refer to `erasure.cutoff`. */
  readonly where?: string;
  /** Returns what to keep of a row, or null to delete it. By default, every string in the columns is scrubbed. */
  rewrite?(row: Row, subject: ErasureSubject): Row | null;
}
