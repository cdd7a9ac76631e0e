import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { AuditService } from '#audit';
import { ERASED } from '#erasures';
import { handsetOf } from '#phone';
import { ConflictError, DatabaseService, NotFoundError, OK, type OkDto, type Tx } from '#platform';
import { TenantsService } from '#tenants';
import { isDigest } from './erased/opt-out-digests.js';
import { OptOutSender } from './opt-out-sender.entity.js';
import { OptOut } from './opt-out.entity.js';
import type { CreateOptOutDto, OptOutDto, OptOutListDto, OptOutQueryDto } from './opt-outs.dto.js';
import { OptOutsRepository } from './opt-outs.repository.js';

export const ALREADY_LISTED = 'This number has already opted out';

/**
 * Lists opt-outs, and adds and removes them by hand, with an audit entry for each change. The opt-outs that
 * come from recipients and carriers are handled by `OptOutObserver`.
 */
@Injectable()
export class OptOutsService {
  constructor(
    private readonly database: DatabaseService,
    private readonly optOuts: OptOutsRepository,
    private readonly tenants: TenantsService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Principal, query: OptOutQueryDto): Promise<OptOutListDto> {
    const { rows, ...page } = await this.optOuts.findPageInReach(caller, query);
    const senders = await this.optOuts.findSenderBlocks(rows.map(({ id }) => id));
    return { optOuts: rows.map((row) => toOptOutDto(row, senders)), ...page };
  }

  add(caller: Principal, fields: CreateOptOutDto): Promise<OptOutDto> {
    const phoneNumber = handsetOf(fields.phoneNumber);
    return this.database.transaction(async (tx) => {
      const { id: tenantId } = await this.tenants.findInReach(caller, fields.tenantId, tx);
      await this.optOuts.lockNumbers(tx, [phoneNumber]);
      const cause = { source: 'manual', messageId: null, note: fields.note ?? null } as const;
      const id = await this.optOuts.add(tx, { tenantId, phoneNumber, allSenders: true, ...cause });
      if (!id) throw new ConflictError('already_opted_out', ALREADY_LISTED);
      const optOut = await this.optOuts.getById(tx, id);
      await this.recordAudit(tx, caller, 'add', optOut);
      return toOptOutDto(optOut);
    });
  }

  remove(caller: Principal, id: string): Promise<OkDto> {
    return this.database.transaction(async (tx) => {
      const optOut = await this.optOuts.findInReach(tx, caller, id);
      if (optOut) await this.optOuts.lockNumbers(tx, [optOut.phoneNumber]);
      if (!optOut || !(await this.optOuts.delete(tx, id))) throw new NotFoundError('Opt-out');
      await this.recordAudit(tx, caller, 'remove', optOut);
      return OK;
    });
  }

  private recordAudit(tx: Tx, caller: Principal, verb: string, optOut: OptOut): Promise<void> {
    const { id: targetId, tenantId, phoneNumber, source } = optOut;
    const details = { phoneNumber: shownNumber(phoneNumber), source };
    return this.audit.record(tx, caller, { action: `opt-out.${verb}`, targetId, tenantId, details });
  }
}

function toOptOutDto(
  { id, allSenders, stoppedAt, ...fields }: OptOut,
  senderBlocks: readonly OptOutSender[] = [],
): OptOutDto {
  const senders = allSenders
    ? null
    : [...new Set(senderBlocks.filter(({ optOutId }) => optOutId === id).map(({ sender }) => sender))];
  return { optOutId: id, ...fields, phoneNumber: shownNumber(fields.phoneNumber), senders };
}

const shownNumber = (stored: string): string => (isDigest(stored) ? ERASED : stored);
