import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { DatabaseService, type PageDto, type PageQueryDto, readPage, type Tx } from '#platform';
import { LEDGER_ENTRY_ID, LedgerEntry } from './ledger-entry.entity.js';

export type NewLedgerEntry = Pick<LedgerEntry, 'payerId' | 'type' | 'amount'> &
  Partial<Omit<LedgerEntry, 'createdAt'>>;

/** The first step of both writes. It inserts the entries, and hands their amounts to the rest of the statement. */
const INSERT_ENTRIES = `
  entries AS (
    INSERT INTO ledger_entries (id, payer_id, type, amount, sender_id, message_id, batch_id, messages, note, created_at)
    SELECT *, statement_timestamp() FROM json_to_recordset($1) AS given (id text, "payerId" text, type text,
      amount bigint, "senderId" text, "messageId" text, "batchId" text, messages int, note text)
    RETURNING payer_id, amount)`;

const POST_CREDITS = `
  WITH ${INSERT_ENTRIES} INSERT INTO balance_parts (payer_id, amount) SELECT payer_id, sum(amount) FROM entries GROUP BY 1`;

const POST_AND_MERGE = `
  WITH ${INSERT_ENTRIES},
  parts AS (DELETE FROM balance_parts WHERE payer_id = ANY (ARRAY(SELECT payer_id FROM entries)) RETURNING payer_id, amount)
  INSERT INTO balance_parts (payer_id, amount)
  SELECT payer_id, sum(amount) FROM (TABLE entries UNION ALL TABLE parts) AS amounts GROUP BY 1`;

const READ_BALANCE =
  'SELECT coalesce(sum(amount), 0)::bigint AS balance FROM balance_parts WHERE payer_id = $1';

/**
 * Stores the ledger and the balances of payers (prepaid tenants). Every write adds its entries and changes the
 * balance in one statement, so the two always agree.
 *
 * A balance is the sum of its rows in `balance_parts`. A transaction that may take from it holds the payer's lock,
 * and merges the parts into one. A refund only adds a part, and takes no lock: the transactions that store statuses
 * mix messages of many tenants, and must neither wait for a tenant that is sending nor deadlock with one.
 */
@Injectable()
export class LedgerRepository {
  constructor(
    @InjectRepository(LedgerEntry) private readonly entries: Repository<LedgerEntry>,
    private readonly database: DatabaseService,
  ) {}

  findPage(
    where: { payerId: string; type?: LedgerEntry['type'] },
    page: PageQueryDto,
  ): Promise<PageDto & { rows: LedgerEntry[] }> {
    return readPage(this.entries, where, page);
  }

  async readBalance(payerId: string, tx?: Tx): Promise<number> {
    const [row] = await this.database.query<{ balance: number }>(READ_BALANCE, [payerId], tx);
    return row?.balance ?? 0;
  }

  /** Locks a payer's balance and returns it. No other transaction can take from it until this one ends. */
  async lockBalance(tx: Tx, payerId: string): Promise<number> {
    await this.database.lock(tx, `balance:${payerId}`);
    return this.readBalance(payerId, tx);
  }

  /** Writes entries of either sign. The transaction must have called `lockBalance` for each of their payers. */
  postEntries(tx: Tx, entries: readonly NewLedgerEntry[]): Promise<void> {
    return this.write(tx, POST_AND_MERGE, entries);
  }

  /** Writes entries that only add to balances. It needs no lock. */
  postCredits(tx: Tx, entries: readonly NewLedgerEntry[]): Promise<void> {
    return this.write(tx, POST_CREDITS, entries);
  }

  private async write(tx: Tx, statement: string, entries: readonly NewLedgerEntry[]): Promise<void> {
    if (entries.length === 0) return;
    const rows = entries.map((entry) => ({ ...entry, id: entry.id ?? LEDGER_ENTRY_ID.create() }));
    await this.database.query(statement, [JSON.stringify(rows)], tx);
  }
}
