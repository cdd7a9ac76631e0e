import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Any, Repository } from 'typeorm';
import { inReach, type Principal } from '#access';
import { AuditService } from '#audit';
import { handsetOf } from '#phone';
import {
  ConflictError,
  DatabaseService,
  matchingAddress,
  NotFoundError,
  OK,
  type OkDto,
  readPage,
  type Tx,
} from '#platform';
import { TenantsService } from '#tenants';
import { OptOutSender } from './opt-out-sender.entity.js';
import { OptOut } from './opt-out.entity.js';
import type { CreateOptOutDto, OptOutDto, OptOutListDto, OptOutQueryDto } from './opt-outs.dto.js';
import { OptOutsRepository } from './opt-outs.repository.js';

export const ALREADY_LISTED = 'This number has already opted out';

@Injectable()
export class OptOutsService {
  constructor(
    @InjectRepository(OptOut) private readonly optOuts: Repository<OptOut>,
    private readonly database: DatabaseService,
    private readonly optOutsRepository: OptOutsRepository,
    private readonly tenants: TenantsService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Principal, query: OptOutQueryDto): Promise<OptOutListDto> {
    const { tenantId, phoneNumber, source } = query;
    const where = { tenantId: inReach(caller, tenantId), phoneNumber: matchingAddress(phoneNumber), source };
    const { rows, ...page } = await readPage(this.optOuts, where, query);
    const senders = await this.database.manager.findBy(OptOutSender, {
      optOutId: Any(rows.map(({ id }) => id)),
    });
    return { optOuts: rows.map((row) => toOptOutDto(row, senders)), ...page };
  }

  add(caller: Principal, fields: CreateOptOutDto): Promise<OptOutDto> {
    const phoneNumber = handsetOf(fields.phoneNumber);
    return this.database.transaction(async (tx) => {
      const { id: tenantId } = await this.tenants.find(caller, fields.tenantId, tx);
      await this.optOutsRepository.lockNumbers(tx, [phoneNumber]);
      const cause = { source: 'manual', messageId: null, note: fields.note ?? null } as const;
      const id = await this.optOutsRepository.add(tx, { tenantId, phoneNumber, allSenders: true, ...cause });
      if (!id) throw new ConflictError('already_opted_out', ALREADY_LISTED);
      const optOut = await tx.findOneByOrFail(OptOut, { id });
      await this.recordAudit(tx, caller, 'add', optOut);
      return toOptOutDto(optOut);
    });
  }

  remove(caller: Principal, id: string): Promise<OkDto> {
    return this.database.transaction(async (tx) => {
      const optOut = await tx.findOneBy(OptOut, { id, tenantId: inReach(caller) });
      if (optOut) await this.optOutsRepository.lockNumbers(tx, [optOut.phoneNumber]);
      if (!optOut || !(await tx.delete(OptOut, { id })).affected) throw new NotFoundError('Opt-out');
      await this.recordAudit(tx, caller, 'remove', optOut);
      return OK;
    });
  }

  private recordAudit(tx: Tx, caller: Principal, verb: string, optOut: OptOut): Promise<void> {
    const { id: targetId, tenantId, phoneNumber, source } = optOut;
    const details = { phoneNumber, source };
    return this.audit.record(tx, caller, { action: `opt-out.${verb}`, targetId, tenantId, details });
  }
}

function toOptOutDto(
  { id, allSenders, stoppedAt, ...fields }: OptOut,
  bound: readonly OptOutSender[] = [],
): OptOutDto {
  const senders = allSenders
    ? null
    : bound.filter(({ optOutId }) => optOutId === id).map(({ sender }) => sender);
  return { optOutId: id, ...fields, senders };
}
