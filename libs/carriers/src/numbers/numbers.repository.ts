import { Injectable } from '@nestjs/common';
import { Any, Not } from 'typeorm';
import { DatabaseService, type Tx } from '#platform';
import type { Carrier } from '../carrier.entity.js';
import { NumberLoan } from './number-loan.entity.js';

/** One row for each number that a carrier lists, if the tenants in `$1` own or borrow it. Null means all tenants. */
const HELD_NUMBERS = `
  FROM carriers carrier CROSS JOIN unnest(carrier.numbers) AS listed (number)
  LEFT JOIN number_loans loan ON loan.carrier_id = carrier.id AND loan.number = listed.number
  WHERE $1::text[] IS NULL OR (
    carrier.id IN (
      SELECT id FROM carriers WHERE tenant_id = ANY ($1) UNION SELECT carrier_id FROM number_loans WHERE tenant_id = ANY ($1))
    AND (carrier.tenant_id = ANY ($1) OR loan.tenant_id = ANY ($1)))`;

const PAGE = `
  SELECT listed.number, coalesce(loan.tenant_id, carrier.tenant_id) AS "holderId", carrier.tenant_id AS "ownerId",
    carrier.id AS "carrierId", carrier.name AS "carrierName", loan.created_at AS "lentAt"
  ${HELD_NUMBERS} ORDER BY carrier.created_at DESC, carrier.id, listed.number LIMIT $2 OFFSET $3`;

export interface HeldNumber {
  readonly number: string;
  /** The tenant that gets the number's inbound messages: its borrower, or else its owner. */
  readonly holderId: string;
  /** The tenant that the carrier belongs to. */
  readonly ownerId: string;
  readonly carrierId: string;
  readonly carrierName: string;
  readonly lentAt: Date | null;
}

/** Reads the numbers that carriers list, and reads and writes the `number_loans` table. */
@Injectable()
export class NumbersRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns a page of the numbers that these tenants own or borrow. With null, it covers every tenant. */
  async findPage(
    tenantIds: readonly string[] | null,
    limit: number,
    offset: number,
  ): Promise<{ rows: HeldNumber[]; total: number }> {
    const [rows, [count]] = await Promise.all([
      this.database.query<HeldNumber>(PAGE, [tenantIds, limit, offset]),
      this.database.query<{ total: number }>(`SELECT count(*)::int AS total ${HELD_NUMBERS}`, [tenantIds]),
    ]);
    return { rows, total: count?.total ?? 0 };
  }

  isLent(tx: Tx, carrierId: string, number: string): Promise<boolean> {
    return tx.existsBy(NumberLoan, { carrierId, number });
  }

  findLoan(tx: Tx, carrierId: string, number: string): Promise<NumberLoan | null> {
    return tx.findOneBy(NumberLoan, { carrierId, number });
  }

  /** Returns the carrier's loans of numbers that are not in its `numbers`. */
  findUnlistedLoans(tx: Tx, carrier: Carrier): Promise<NumberLoan[]> {
    return tx.findBy(NumberLoan, { carrierId: carrier.id, number: Not(Any(carrier.numbers)) });
  }

  async insertLoan(tx: Tx, loan: NumberLoan): Promise<void> {
    await tx.insert(NumberLoan, loan);
  }

  async deleteLoan(tx: Tx, { carrierId, number }: NumberLoan): Promise<void> {
    await tx.delete(NumberLoan, { carrierId, number });
  }
}
