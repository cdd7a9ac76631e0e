import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { ActingAppResolver } from '#apps';
import { TenantsService } from '#tenants';
import type { CreatedKeyDto, CreateKeyDto, KeyDto } from './api-keys.dto.js';
import { ApiKeysRepository } from './api-keys.repository.js';
import { ApiKeysService } from './api-keys.service.js';
import type { TokenPrefix } from './key-secrets.js';
import { presentKey } from './present-key.js';

export interface KeyCursorPage {
  readonly keys: KeyDto[];
  readonly total: number;
  /** With `before`, the cursor for the next older and the next newer page. Each is null at its end of the list. */
  readonly after: string | null;
  readonly before: string | null;
}

/** Manages keys for the Swift- and LynSMS-compatible APIs, whose clients know of tenants but not of apps. */
@Injectable()
export class TenantKeysService {
  constructor(
    private readonly keys: ApiKeysService,
    private readonly keysRepository: ApiKeysRepository,
    private readonly tenants: TenantsService,
    private readonly actingAppResolver: ActingAppResolver,
  ) {}

  /**
   * Creates a key in the caller's own app, or else in the tenant's default app. An admin always gets the default app,
   * because a key in an admin app would reach the whole platform.
   */
  async create(
    caller: Principal,
    fields: Omit<CreateKeyDto, 'appId'>,
    prefix: TokenPrefix,
  ): Promise<CreatedKeyDto> {
    if (!caller.isAdmin) return this.keys.create(caller, fields, prefix);
    const tenant = await this.tenants.findInReach(caller, fields.tenantId);
    const { id: appId } = await this.actingAppResolver.findOrCreateDefault(tenant.id);
    return this.keys.create(caller, { ...fields, appId }, prefix);
  }

  /** Lists the keys that are not revoked, newest first, starting after or before the key with the given id. */
  async listByCursor(
    caller: Principal,
    { limit, after, before }: { limit: number; after?: string; before?: string },
  ): Promise<KeyCursorPage> {
    const keys = await this.keysRepository.findManagedInRange(
      caller,
      { olderThan: after, newerThan: before },
      limit,
    );
    const total = await this.keysRepository.countManagedAndUnrevoked(caller);
    const oldest = keys.at(-1);
    const newest = keys[0];
    const hasOlder =
      oldest && (await this.keysRepository.existsManagedInRange(caller, { olderThan: oldest.id }));
    const hasNewer =
      newest && (await this.keysRepository.existsManagedInRange(caller, { newerThan: newest.id }));
    return {
      keys: keys.map((key) => presentKey(caller, key)),
      total,
      after: hasOlder ? oldest.id : null,
      before: hasNewer ? newest.id : null,
    };
  }
}
