import { Injectable } from '@nestjs/common';
import { confiningAppId, inReach, type Principal, tenantsInReach } from '#access';
import { ActingAppResolver, type AppChoiceDto } from '#apps';
import { DatabaseService, DAY, InvalidInputError, NotFoundError, VaultService } from '#platform';
import { DEFAULT_RECENT_DAYS, type RecentDaysQueryDto } from '#tenants';
import { isSameCode } from './one-time-code.js';
import { assertChecksLeft } from './verification-errors.js';
import { MAX_WRONG_CHECKS, type Verification } from './verification.entity.js';
import type { VerificationStatsDto } from './verifications.dto.js';
import { type VerificationFilter, VerificationsRepository } from './verifications.repository.js';

export const NAME_A_VERIFICATION = 'verificationId or to is required';

/** How a request names a verification: by its id, by its recipient, or by both, which must then agree. */
export interface VerificationChoice extends Readonly<AppChoiceDto> {
  readonly verificationId?: string;
  readonly to?: string;
  readonly profileId?: string;
}

/** Checks, ends and counts verifications. Only a live one can be found: any other is a 404. */
@Injectable()
export class VerificationsService {
  constructor(
    private readonly database: DatabaseService,
    private readonly vault: VaultService,
    private readonly apps: ActingAppResolver,
    private readonly verifications: VerificationsRepository,
  ) {}

  /** Checks of one verification take turns at its row, so only one can approve it, and each wrong code is counted. */
  async check(caller: Principal, choice: VerificationChoice, entered: string): Promise<Verification> {
    const filter = await this.filterOf(caller, choice);
    return this.database.transaction(async (tx) => {
      const live = await this.verifications.lockLive(tx, filter);
      if (live) assertChecksLeft(live);
      if (!live?.sealedCode) throw new NotFoundError('Verification');
      if (isSameCode(this.vault.decrypt(live.sealedCode), entered))
        return this.verifications.update(tx, live, { status: 'approved', sealedCode: null });
      const wrongChecks = live.wrongChecks + 1;
      const sealedCode = wrongChecks < MAX_WRONG_CHECKS ? live.sealedCode : null;
      return this.verifications.update(tx, live, { wrongChecks, sealedCode });
    });
  }

  /** Returns a verification whose code can still be entered. */
  async get(caller: Principal, choice: VerificationChoice): Promise<Verification> {
    const live = await this.verifications.findLive(await this.filterOf(caller, choice));
    if (!live?.sealedCode) throw new NotFoundError('Verification');
    return live;
  }

  /** Ends a verification without a code. One that is out of checks cannot be ended, as that would lift its block. */
  async finish(
    caller: Principal,
    choice: VerificationChoice,
    status: 'approved' | 'canceled',
  ): Promise<Verification> {
    const filter = await this.filterOf(caller, choice);
    return this.database.transaction(async (tx) => {
      const live = await this.verifications.lockLive(tx, filter);
      if (!live?.sealedCode) throw new NotFoundError('Verification');
      return this.verifications.update(tx, live, { status, sealedCode: null });
    });
  }

  async count(
    caller: Principal,
    { tenantId, days = DEFAULT_RECENT_DAYS }: RecentDaysQueryDto,
  ): Promise<VerificationStatsDto> {
    const since = new Date((Math.floor(Date.now() / DAY) - days + 1) * DAY);
    const counts = await this.verifications.count(tenantsInReach(caller, tenantId), since);
    return { ...counts, entryRate: counts.sent === 0 ? null : counts.entered / counts.sent };
  }

  /** A recipient is looked for in one app. An id is looked for in every app that the caller may act through. */
  private async filterOf(caller: Principal, choice: VerificationChoice): Promise<VerificationFilter> {
    const { verificationId: id, to, profileId = null } = choice;
    if (id === undefined && to === undefined)
      throw new InvalidInputError(NAME_A_VERIFICATION, 'verificationId');
    if (id !== undefined && choice.appId === undefined)
      return { id, to, profileId, tenantId: inReach(caller, choice.tenantId), appId: confiningAppId(caller) };
    const { appId } = await this.apps.resolveForSending(caller, choice);
    return { id, to, profileId, appId };
  }
}
