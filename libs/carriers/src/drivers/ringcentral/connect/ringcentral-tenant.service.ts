import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { AuditService } from '#audit';
import { DatabaseService, OK, type OkDto, type Tx, VaultService } from '#platform';
import { TenantsService } from '#tenants';
import { Carrier } from '../../../carrier.entity.js';
import { CarriersService } from '../../../carriers.service.js';
import {
  type Connection,
  RingCentralConnectionsRepository,
  type SignIn,
} from '../connection/ringcentral-connections.repository.js';
import { RingCentralSignOutService } from '../connection/ringcentral-sign-out.service.js';
import { RingCentralMaintenanceTask } from '../upkeep/ringcentral-maintenance.task.js';
import { followsAccount } from '../upkeep/ringcentral-numbers-synchronizer.js';
import type { RingCentralStatusDto } from './connect.dto.js';

/** RingCentral as a tenant sees it: connected or not, whichever carriers stand behind that. */
@Injectable()
export class RingCentralTenantService {
  constructor(
    private readonly database: DatabaseService,
    private readonly tenants: TenantsService,
    private readonly carriers: CarriersService,
    private readonly connections: RingCentralConnectionsRepository,
    private readonly maintenance: RingCentralMaintenanceTask,
    private readonly signOut: RingCentralSignOutService,
    private readonly audit: AuditService,
    private readonly vault: VaultService,
  ) {}

  async status(caller: Principal, named?: string): Promise<RingCentralStatusDto> {
    const all = await this.connectionsOf((await this.tenants.find(caller, named)).id);
    const live = all.find(({ carrier, tokens }) => carrier.isActive && (tokens?.expiresAt ?? 0) > Date.now());
    if (!live?.tokens) return { connected: false };
    const { carrierId, accountId, extensionId, tokens } = live;
    return {
      connected: true,
      expiresAt: new Date(tokens.expiresAt),
      rcAccountId: accountId ?? extensionId,
      carrierId,
    };
  }

  /** A tenant has one such carrier. Signing in again keeps it, with its settings, loans and queue. */
  async connect(caller: Principal, tenantId: string, signIn: SignIn): Promise<void> {
    const { id, old } = await this.database.transaction(async (tx) => {
      const old = (await this.lockAll(tx, tenantId)).find(({ byOauth }) => byOauth);
      const numbers = signIn.senders;
      const own = { tenantId, type: 'ringcentral', sealedConfig: this.vault.seal('{}') } as const;
      const id =
        old?.carrierId ?? (await this.carriers.insert(tx, caller, own, { name: 'RingCentral', numbers }));
      if (old && (followsAccount(old) || old.extensionId !== signIn.tokens.extensionId))
        await this.carriers.change(tx, caller, id, { numbers });
      await tx.update(Carrier, { id }, { failures: 0, restingUntil: null });
      await this.connections.replace(tx, id, old, signIn);
      const details = { rcAccountId: signIn.accountId };
      await this.audit.record(tx, caller, { action: 'carrier.connect', targetId: id, tenantId, details });
      return { id, old };
    });
    await Promise.all([this.signOut.of(old), this.maintenance.setUp(id)]);
  }

  /** A carrier that holds a JWT is only disabled: deleting its credentials takes `carriers:write`. */
  async disconnect(caller: Principal, named?: string): Promise<OkDto> {
    const { id: tenantId } = await this.tenants.find(caller, named);
    const ended = await this.database.transaction(async (tx) => {
      const all = await this.lockAll(tx, tenantId);
      for (const connection of all) {
        const { carrierId, byOauth, carrier } = connection;
        if (byOauth) {
          await this.carriers.delete(tx, caller, carrier);
          continue;
        }
        if (carrier.isActive) await this.carriers.change(tx, caller, carrierId, { isActive: false });
        await this.connections.replace(tx, carrierId, connection);
      }
      return all;
    });
    await Promise.all(ended.map((connection) => this.signOut.of(connection)));
    return OK;
  }

  private async lockAll(tx: Tx, tenantId: string): Promise<Connection[]> {
    await this.database.lock(tx, `ringcentral-connect:${tenantId}`);
    await tx.find(Carrier, { where: { tenantId, type: 'ringcentral' }, lock: { mode: 'for_no_key_update' } });
    return this.connectionsOf(tenantId, tx);
  }

  private async connectionsOf(tenantId: string, tx = this.database.manager): Promise<Connection[]> {
    const carriers = await tx.find(Carrier, {
      where: { tenantId, type: 'ringcentral' },
      order: { createdAt: 'ASC' },
    });
    const found: (Connection | undefined)[] = [];
    for (const { id } of carriers) found.push(await this.connections.find({ carrierId: id }, tx));
    return found.filter((connection) => connection !== undefined);
  }
}
