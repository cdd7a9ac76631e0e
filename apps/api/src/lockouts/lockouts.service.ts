import { Injectable } from '@nestjs/common';
import { IpLockoutService, type Principal } from '#access';
import { AuditService } from '#audit';
import { DatabaseService, InvalidInputError, isAddressRange, NotFoundError, OK, type OkDto } from '#platform';
import type { LockoutListDto } from './lockouts.dto.js';

/**
 * Lets an admin list and lift the lockouts that `IpLockoutService` puts on an address after failed attempts. It
 * lives here rather than in the access lib because it writes to the audit log, which is a higher layer.
 */
@Injectable()
export class LockoutsService {
  constructor(
    private readonly ipLockout: IpLockoutService,
    private readonly database: DatabaseService,
    private readonly audit: AuditService,
  ) {}

  async list(): Promise<LockoutListDto> {
    const lockouts = await this.ipLockout.list();
    return { lockouts, total: lockouts.length };
  }

  lift(caller: Principal, address: string): Promise<OkDto> {
    if (!isAddressRange(address))
      throw new InvalidInputError('address must be an IPv4 or IPv6 address', 'address');
    return this.database.transaction(async (tx) => {
      // The audit entry is written first: it can be rolled back, and lifting the lockout cannot.
      await this.audit.record(tx, caller, { action: 'lockout.lift', targetId: address, tenantId: null });
      if (!(await this.ipLockout.lift(address))) throw new NotFoundError('Lockout');
      return OK;
    });
  }
}
