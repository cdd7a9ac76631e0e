import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { Settings } from '#platform';
import { TenantsService } from '#tenants';
import type { MeDto } from './me.dto.js';

/** Describes the authenticated caller to itself, so that a client such as the console knows what it may offer. */
@Injectable()
export class CurrentCallerService {
  constructor(
    private readonly tenants: TenantsService,
    private readonly settings: Settings,
  ) {}

  async describe(caller: Principal): Promise<MeDto> {
    const { role, isAdmin, scopes, reach, tenantId, appId, keyId, userId } = caller;
    const tenantName = tenantId === null ? null : (await this.tenants.findInReach(caller)).name;
    const { currency } = this.settings;
    return { role, isAdmin, scopes, reach, tenantId, tenantName, appId, keyId, userId, currency };
  }
}
