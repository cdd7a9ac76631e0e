import { Injectable } from '@nestjs/common';
import { Any, Not } from 'typeorm';
import { type Principal, reachesTenant, tenantsInReach } from '#access';
import { AuditService } from '#audit';
import { toSender } from '#phone';
import {
  ConflictError,
  DatabaseService,
  InvalidInputError,
  NotFoundError,
  OK,
  type OkDto,
  type Tx,
} from '#platform';
import { TenantsService } from '#tenants';
import type { Carrier } from '../carrier.entity.js';
import { lockCarrier } from '../lock-carrier.js';
import { NumberLoan } from './number-loan.entity.js';
import type { LendNumberDto, NumberDto, NumberListDto, NumberQueryDto } from './numbers.dto.js';

const DEFAULT_LIMIT = 20;
const MAX_LIMIT = 100;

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

interface HeldNumber extends Omit<NumberDto, 'tenantId'> {
  readonly holderId: string;
  readonly ownerId: string;
}

/** The senders that carriers list, and their loans to sub-tenants. */
@Injectable()
export class NumbersService {
  constructor(
    private readonly database: DatabaseService,
    private readonly tenants: TenantsService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Principal, query: NumberQueryDto): Promise<NumberListDto> {
    const tenantIds = tenantsInReach(caller, query.tenantId);
    const { page = 1 } = query;
    const limit = Math.min(query.limit ?? DEFAULT_LIMIT, MAX_LIMIT);
    const [rows, [count]] = await Promise.all([
      this.database.query<HeldNumber>(PAGE, [tenantIds, limit, (page - 1) * limit]),
      this.database.query<{ total: number }>(`SELECT count(*)::int AS total ${HELD_NUMBERS}`, [tenantIds]),
    ]);
    return { numbers: rows.map((row) => present(caller, row)), total: count?.total ?? 0, page, limit };
  }

  lend(caller: Principal, carrierId: string, { number, tenantId }: LendNumberDto): Promise<NumberDto> {
    return this.database.transaction(async (tx) => {
      const carrier = await lockCarrier(tx, caller, carrierId);
      const { path } = await this.tenants.find(caller, tenantId, tx);
      if (!path.slice(0, -1).includes(carrier.tenantId))
        throw new InvalidInputError(
          "A number can be lent only to a tenant below its carrier's own",
          'tenantId',
        );
      if (!carrier.numbers.includes(number))
        throw new InvalidInputError(`${number} is not one of the carrier's numbers`, 'number');
      if (await tx.existsBy(NumberLoan, { carrierId, number }))
        throw new ConflictError('already_lent', `${number} is on loan already: take it back first`);

      const loan = { carrierId, number, tenantId, createdAt: new Date() };
      await tx.insert(NumberLoan, loan);
      await this.record(tx, caller, 'number.lend', carrier, loan);
      return { number, tenantId, carrierId, carrierName: carrier.name, lentAt: loan.createdAt };
    });
  }

  takeBack(caller: Principal, carrierId: string, number: string): Promise<OkDto> {
    return this.database.transaction(async (tx) => {
      const carrier = await lockCarrier(tx, caller, carrierId);
      const loan = await tx.findOneBy(NumberLoan, { carrierId, number: toSender(number) ?? number });
      if (!loan) throw new NotFoundError('Loan');
      await this.end(tx, caller, carrier, loan);
      return OK;
    });
  }

  /** Call it in the transaction that changed the carrier's list. */
  async endUnlistedLoans(tx: Tx, caller: Principal, carrier: Carrier): Promise<void> {
    const loans = await tx.findBy(NumberLoan, { carrierId: carrier.id, number: Not(Any(carrier.numbers)) });
    for (const loan of loans) await this.end(tx, caller, carrier, loan);
  }

  private async end(tx: Tx, caller: Principal, carrier: Carrier, loan: NumberLoan): Promise<void> {
    await tx.delete(NumberLoan, { carrierId: carrier.id, number: loan.number });
    await this.record(tx, caller, 'number.reclaim', carrier, loan);
  }

  private record(
    tx: Tx,
    caller: Principal,
    action: `number.${string}`,
    { id: targetId, tenantId }: Carrier,
    loan: NumberLoan,
  ): Promise<void> {
    const details = { number: loan.number, borrowerId: loan.tenantId };
    return this.audit.record(tx, caller, { action, targetId, tenantId, details });
  }
}

function present(caller: Principal, { holderId, ownerId, ...number }: HeldNumber): NumberDto {
  return {
    ...number,
    tenantId: reachesTenant(caller, holderId) ? holderId : null,
    ...(!reachesTenant(caller, ownerId) && { carrierId: null, carrierName: null }),
  };
}
