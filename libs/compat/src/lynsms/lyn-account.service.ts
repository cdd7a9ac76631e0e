import { Injectable } from '@nestjs/common';
import { type Principal, rateLimitOf } from '#access';
import { ApiKeysService, TenantKeysService } from '#api-keys';
import { BalanceService } from '#billing';
import { TenantsService } from '#tenants';
import { toCurrencyUnits } from './currency-units.js';
import type { LynAccountDto, LynCreateKeyDto, LynKeyDto, LynRevokedKeyDto } from './lyn-account.dto.js';

const KEY_REQUESTS_PER_MINUTE = 60;

/** Translates LynSMS's account and key routes. A LynSMS account is a Postern tenant. */
@Injectable()
export class LynAccountService {
  constructor(
    private readonly tenants: TenantsService,
    private readonly balances: BalanceService,
    private readonly keys: ApiKeysService,
    private readonly tenantKeys: TenantKeysService,
  ) {}

  async get(caller: Principal, tenantId?: string): Promise<LynAccountDto> {
    const { id, name, createdAt } = await this.tenants.findInReach(caller, tenantId);
    const { balance, currency } = await this.balances.get(caller, id);
    const shown = caller.scopes.includes('balance:read') ? toCurrencyUnits(balance) : null;
    return { id, object: 'account', name, balance: shown, currency, created_at: createdAt };
  }

  async createKey(caller: Principal, fields: LynCreateKeyDto): Promise<LynKeyDto> {
    // A key cannot create a stronger one, so the caller's own rate limit applies if it is lower.
    const rateLimit = Math.min(KEY_REQUESTS_PER_MINUTE, rateLimitOf(caller));
    const key = await this.tenantKeys.create(caller, { ...fields, rateLimit }, 'ds_live_');
    const { keyId: id, apiKey, name, scopes, createdAt } = key;
    return { id, object: 'api_key', key: apiKey, name, scopes, created_at: createdAt };
  }

  async revokeKey(caller: Principal, id: string): Promise<LynRevokedKeyDto> {
    await this.keys.revoke(caller, id);
    return { id, object: 'api_key', revoked: true };
  }
}
