import { Injectable } from '@nestjs/common';
import { Any, Not } from 'typeorm';
import { DatabaseService, type Tx } from '#platform';
import type { Carrier } from '../carrier.entity.js';
import { OFFERED_CARRIERS, WITHHELD_NUMBERS } from '../routing/shared-carriers.sql.js';
import { NumberLoan } from './number-loan.entity.js';

/** The numbers that the tenants in `$1` may send from because an enabled carrier of another tenant is shared. */
const SHARED_NUMBERS = `
  SELECT offered.id, free.number FROM ${OFFERED_CARRIERS},
    LATERAL (SELECT unnest(offered.numbers) EXCEPT ${WITHHELD_NUMBERS}) AS free (number)
  WHERE holder.id = ANY ($1) AND offered.tenant_id <> ALL ($1) AND offered.is_active`;

/** One row for each number that a carrier lists, if the tenants in `$1` own, borrow or share it. Null means all tenants. */
const HELD_NUMBERS = `
  FROM (
    SELECT id, unnest(numbers) FROM carriers WHERE $1::text[] IS NULL OR tenant_id = ANY ($1)
    UNION SELECT carrier_id, number FROM number_loans WHERE tenant_id = ANY ($1)
    UNION ${SHARED_NUMBERS}) AS listed (carrier_id, number)
  JOIN carriers carrier ON carrier.id = listed.carrier_id
  LEFT JOIN number_loans loan ON loan.carrier_id = carrier.id AND loan.number = listed.number`;

const PAGE = `
  SELECT listed.number, coalesce(loan.tenant_id, carrier.tenant_id) AS "holderId", carrier.tenant_id AS "ownerId",
    carrier.id AS "carrierId", carrier.name AS "carrierName", loan.created_at AS "lentAt",
    carrier.shared AND loan.number IS NULL AS shared
  ${HELD_NUMBERS} ORDER BY carrier.created_at DESC, carrier.id, listed.number LIMIT $2 OFFSET $3`;

export interface HeldNumber {
  readonly number: string;
  /** The number's borrower, or else its owner. */
  readonly holderId: string;
  /** The tenant that the carrier belongs to. */
  readonly ownerId: string;
  readonly carrierId: string;
  readonly carrierName: string;
  readonly lentAt: Date | null;
  readonly shared: boolean;
}

/** Reads the numbers that carriers list, and reads and writes the `number_loans` table. */
@Injectable()
export class NumbersRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns a page of the numbers that these tenants own, borrow or share. With null, it covers every tenant. */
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
