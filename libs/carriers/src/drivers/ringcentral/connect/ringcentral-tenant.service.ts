import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { AuditService } from '#audit';
import { DatabaseService, OK, type OkDto, type Tx, VaultService } from '#platform';
import { TenantsService } from '#tenants';
import { CarriersService } from '../../../carriers.service.js';
import {
  type DecryptedConnection,
  type OauthSignIn,
  RingCentralConnectionsService,
} from '../connection/ringcentral-connections.service.js';
import { RingCentralSignOutService } from '../connection/ringcentral-sign-out.service.js';
import { RingCentralMaintenanceTask } from '../maintenance/ringcentral-maintenance.task.js';
import { usesListedNumbers } from '../maintenance/ringcentral-numbers-synchronizer.js';
import type { RingCentralStatusDto } from './connect.dto.js';
import { RingCentralCarriersRepository } from './ringcentral-carriers.repository.js';

/**
 * Connects, disconnects and reports on a tenant's RingCentral account. The `/v1/rc` routes show it as simply connected
 * or not, although several carriers may stand behind that.
 */
@Injectable()
export class RingCentralTenantService {
  constructor(
    private readonly database: DatabaseService,
    private readonly tenants: TenantsService,
    private readonly carriers: CarriersService,
    private readonly carriersRepository: RingCentralCarriersRepository,
    private readonly connections: RingCentralConnectionsService,
    private readonly maintenance: RingCentralMaintenanceTask,
    private readonly signOutService: RingCentralSignOutService,
    private readonly audit: AuditService,
    private readonly vault: VaultService,
  ) {}

  async getStatus(caller: Principal, requestedTenantId?: string): Promise<RingCentralStatusDto> {
    const all = await this.findConnections((await this.tenants.findInReach(caller, requestedTenantId)).id);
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

  /**
   * Stores an OAuth sign-in as a carrier. A tenant has only one such carrier: signing in again keeps it, with its
   * settings, its lent numbers and its queue.
   */
  async connect(caller: Principal, tenantId: string, signIn: OauthSignIn): Promise<void> {
    const { id, old } = await this.database.transaction(async (tx) => {
      const old = (await this.lockConnections(tx, tenantId)).find(({ byOauth }) => byOauth);
      const numbers = signIn.senders;
      const own = { tenantId, type: 'ringcentral', sealedConfig: this.vault.encrypt('{}') } as const;
      const id =
        old?.carrierId ??
        (await this.carriers.insertInTransaction(tx, caller, own, { name: 'RingCentral', numbers }));
      if (old && (usesListedNumbers(old) || old.extensionId !== signIn.tokens.extensionId))
        await this.carriers.updateInTransaction(tx, caller, id, { numbers });
      await this.carriersRepository.resetCircuitBreaker(tx, id);
      await this.connections.replace(tx, id, old, signIn);
      const details = { rcAccountId: signIn.accountId };
      await this.audit.record(tx, caller, { action: 'carrier.connect', targetId: id, tenantId, details });
      return { id, old };
    });
    await Promise.all([this.signOutService.signOut(old), this.maintenance.setUp(id)]);
  }

  /**
   * Deletes the tenant's OAuth carrier. A carrier that holds a JWT is only disabled, because deleting its credentials
   * takes the `carriers:write` scope.
   */
  async disconnect(caller: Principal, requestedTenantId?: string): Promise<OkDto> {
    const { id: tenantId } = await this.tenants.findInReach(caller, requestedTenantId);
    const ended = await this.database.transaction(async (tx) => {
      const all = await this.lockConnections(tx, tenantId);
      for (const connection of all) {
        const { carrierId, byOauth, carrier } = connection;
        if (byOauth) {
          await this.carriers.deleteInTransaction(tx, caller, carrier);
          continue;
        }
        if (carrier.isActive)
          await this.carriers.updateInTransaction(tx, caller, carrierId, { isActive: false });
        await this.connections.replace(tx, carrierId, connection);
      }
      return all;
    });
    await Promise.all(ended.map((connection) => this.signOutService.signOut(connection)));
    return OK;
  }

  private async lockConnections(tx: Tx, tenantId: string): Promise<DecryptedConnection[]> {
    await this.carriersRepository.lockByTenant(tx, tenantId);
    return this.findConnections(tenantId, tx);
  }

  private async findConnections(tenantId: string, tx?: Tx): Promise<DecryptedConnection[]> {
    const carriers = await this.carriersRepository.findByTenant(tenantId, tx);
    const found: (DecryptedConnection | undefined)[] = [];
    for (const { id } of carriers) found.push(await this.connections.find({ carrierId: id }, tx));
    return found.filter((connection) => connection !== undefined);
  }
}
