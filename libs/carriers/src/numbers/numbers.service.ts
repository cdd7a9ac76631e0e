import { Injectable } from '@nestjs/common';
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
import { CarriersRepository } from '../carriers.repository.js';
import type { NumberLoan } from './number-loan.entity.js';
import type { LendNumberDto, NumberDto, NumberListDto, NumberQueryDto } from './numbers.dto.js';
import { type HeldNumber, NumbersRepository } from './numbers.repository.js';

const DEFAULT_LIMIT = 20;
const MAX_LIMIT = 100;

/**
 * Lists the sender numbers of carriers, and lends them to sub-tenants. A borrower may send from its number and gets
 * the number's inbound messages, but never sees the carrier.
 */
@Injectable()
export class NumbersService {
  constructor(
    private readonly database: DatabaseService,
    private readonly numbers: NumbersRepository,
    private readonly carriers: CarriersRepository,
    private readonly tenants: TenantsService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Principal, query: NumberQueryDto): Promise<NumberListDto> {
    const tenantIds = tenantsInReach(caller, query.tenantId);
    const { page = 1 } = query;
    const limit = Math.min(query.limit ?? DEFAULT_LIMIT, MAX_LIMIT);
    const { rows, total } = await this.numbers.findPage(tenantIds, limit, (page - 1) * limit);
    return { numbers: rows.map((row) => toNumberDto(caller, row)), total, page, limit };
  }

  lend(caller: Principal, carrierId: string, { number, tenantId }: LendNumberDto): Promise<NumberDto> {
    return this.database.transaction(async (tx) => {
      const carrier = await this.carriers.lockInReach(tx, caller, carrierId);
      const { path } = await this.tenants.findInReach(caller, tenantId, tx);
      if (!path.slice(0, -1).includes(carrier.tenantId))
        throw new InvalidInputError(
          "A number can be lent only to a tenant below its carrier's own",
          'tenantId',
        );
      if (!carrier.numbers.includes(number))
        throw new InvalidInputError(`${number} is not one of the carrier's numbers`, 'number');
      if (await this.numbers.isLent(tx, carrierId, number))
        throw new ConflictError('already_lent', `${number} is on loan already: take it back first`);

      const loan = { carrierId, number, tenantId, createdAt: new Date() };
      await this.numbers.insertLoan(tx, loan);
      await this.auditLoan(tx, caller, 'number.lend', carrier, loan);
      return {
        number,
        tenantId,
        carrierId,
        carrierName: carrier.name,
        lentAt: loan.createdAt,
        shared: false,
      };
    });
  }

  takeBack(caller: Principal, carrierId: string, number: string): Promise<OkDto> {
    return this.database.transaction(async (tx) => {
      const carrier = await this.carriers.lockInReach(tx, caller, carrierId);
      const loan = await this.numbers.findLoan(tx, carrierId, toSender(number) ?? number);
      if (!loan) throw new NotFoundError('Loan');
      await this.endLoan(tx, caller, carrier, loan);
      return OK;
    });
  }

  /** Ends the loans of numbers that the carrier no longer lists. Call it in the transaction that changed the list. */
  async endUnlistedLoans(tx: Tx, caller: Principal, carrier: Carrier): Promise<void> {
    const loans = await this.numbers.findUnlistedLoans(tx, carrier);
    for (const loan of loans) await this.endLoan(tx, caller, carrier, loan);
  }

  private async endLoan(tx: Tx, caller: Principal, carrier: Carrier, loan: NumberLoan): Promise<void> {
    await this.numbers.deleteLoan(tx, loan);
    await this.auditLoan(tx, caller, 'number.reclaim', carrier, loan);
  }

  private auditLoan(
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

/** Hides a holder that is outside the caller's reach, and hides the carrier from a caller that only borrows or shares. */
function toNumberDto(caller: Principal, { holderId, ownerId, ...number }: HeldNumber): NumberDto {
  return {
    ...number,
    tenantId: reachesTenant(caller, holderId) ? holderId : null,
    ...(!reachesTenant(caller, ownerId) && { carrierId: null, carrierName: null }),
  };
}
