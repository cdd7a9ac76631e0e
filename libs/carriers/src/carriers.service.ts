import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { AuditService } from '#audit';
import { toSender } from '#phone';
import {
  ConflictError,
  DatabaseService,
  describeError,
  givenFields,
  OK,
  type OkDto,
  type Tx,
} from '#platform';
import { type TenantPageQueryDto, TenantsService, TenantStatusReader } from '#tenants';
import { CallbackUrlService } from './callbacks/callback-url.service.js';
import { CarrierDriverRegistry } from './carrier-driver-registry.js';
import { type Carrier, CARRIER_ID } from './carrier.entity.js';
import type {
  CarrierDto,
  CarrierListDto,
  CarrierTestDto,
  CreateCarrierDto,
  UpdateCarrierDto,
} from './carriers.dto.js';
import { CarriersRepository } from './carriers.repository.js';
import { CarrierConfigService, type ConfigColumns } from './config/carrier-config.service.js';
import { NumbersService } from './numbers/numbers.service.js';
import { isResting } from './routing/route-table.js';

type CarrierSettings = Omit<UpdateCarrierDto, 'config'>;

/**
 * How many carriers with a job queue of their own (see `CarrierDriver.queueOf`) a tenant and its sub-tenants may add.
 * Without Redis each such queue uses database connections, which all tenants share.
 */
const MAX_WITH_OWN_QUEUE = 20;

const DEFAULTS = {
  numbers: [],
  prefixes: [],
  priority: 100,
  onUnknownOutcome: 'resend',
  isActive: true,
} satisfies Partial<Carrier>;

/**
 * Adds, changes, tests and deletes carriers of every type, and records each change in the audit log. What differs by
 * type is left to the type's definition and driver.
 */
@Injectable()
export class CarriersService {
  constructor(
    private readonly carriers: CarriersRepository,
    private readonly database: DatabaseService,
    private readonly tenants: TenantsService,
    private readonly tenantStatus: TenantStatusReader,
    private readonly drivers: CarrierDriverRegistry,
    private readonly configs: CarrierConfigService,
    private readonly numbers: NumbersService,
    private readonly audit: AuditService,
    private readonly callbackUrls: CallbackUrlService,
  ) {}

  find(caller: Principal, id: string, tx?: Tx): Promise<Carrier> {
    return this.carriers.getInReach(caller, id, tx);
  }

  async create(caller: Principal, fields: CreateCarrierDto, outerTx?: Tx): Promise<CarrierDto> {
    const { tenantId: namedTenantId, type, config = {}, ...settings } = fields;
    const { id: tenantId } = await this.tenants.findInReach(caller, namedTenantId, outerTx);
    const configColumns = await this.configs.validateAndEncrypt(type, config);
    const { id, afterCommit } = await this.database.transaction(async (tx) => {
      if (!caller.isAdmin && this.drivers.driverOf(type).queueOf)
        await this.assertBelowQueueLimit(tx, tenantId, type);
      const id = await this.insertInTransaction(tx, caller, { tenantId, type, ...configColumns }, settings);
      return { id, afterCommit: await this.drivers.driverOf(type).resetSession?.(tx, id) };
    }, outerTx);
    await afterCommit?.();
    return this.toDto(caller, await this.find(caller, id, outerTx));
  }

  async list(caller: Principal, query: TenantPageQueryDto): Promise<CarrierListDto> {
    const { rows, ...page } = await this.carriers.findPage(caller, query);
    return { carriers: rows.map((carrier) => this.toDto(caller, carrier)), ...page };
  }

  async get(caller: Principal, id: string): Promise<CarrierDto> {
    return this.toDto(caller, await this.find(caller, id));
  }

  async update(
    caller: Principal,
    id: string,
    { config, ...settings }: UpdateCarrierDto,
  ): Promise<CarrierDto> {
    const carrier = await this.find(caller, id);
    const configColumns = config && (await this.configs.applyChanges(carrier, config));
    const afterCommit = await this.database.transaction(async (tx) => {
      await this.updateInTransaction(tx, caller, id, settings, config && Object.keys(config));
      if (!configColumns) return undefined;
      const reset = await this.drivers.driverOf(carrier.type).resetSession?.(tx, id);
      // The new config may mend what failed, so the circuit breaker is reset and the carrier is tried at once.
      await this.carriers.update(tx, id, { ...configColumns, failures: 0, restingUntil: null });
      return reset;
    });
    await afterCommit?.();
    return this.get(caller, id);
  }

  async remove(caller: Principal, id: string): Promise<OkDto> {
    const afterCommit = await this.database.transaction(async (tx) => {
      const carrier = await this.carriers.lockInReach(tx, caller, id);
      const reset = await this.drivers.driverOf(carrier.type).resetSession?.(tx, id);
      await this.deleteInTransaction(tx, caller, carrier);
      return reset;
    });
    await afterCommit?.();
    return OK;
  }

  async test(caller: Principal, id: string): Promise<CarrierTestDto> {
    const carrier = this.drivers.decrypt(await this.find(caller, id));
    try {
      const { warning } = await this.drivers.driverOf(carrier.type).test(carrier);
      return { ok: true, warning };
    } catch (error) {
      return { ok: false, error: describeError(error) };
    }
  }

  /**
   * Inserts and audits a carrier within a transaction, for `create` and for a driver that adds carriers itself, as
   * RingCentral's sign-in does. The tenant must have been checked against the caller's reach already.
   */
  async insertInTransaction(
    tx: Tx,
    caller: Principal,
    identity: Pick<Carrier, 'tenantId' | 'type' | 'sealedConfig'> & Partial<ConfigColumns>,
    settings: CarrierSettings,
  ): Promise<string> {
    const id = CARRIER_ID.create();
    await this.carriers.insert(tx, { id, ...identity, ...DEFAULTS, ...normalizeSettings(settings) });
    const details = { type: identity.type, ...normalizeSettings(settings) };
    await this.audit.record(tx, caller, {
      action: 'carrier.create',
      targetId: id,
      tenantId: identity.tenantId,
      details,
    });
    return id;
  }

  /** Changes and audits everything but the config, within a transaction. Loans of numbers that it removes end. */
  async updateInTransaction(
    tx: Tx,
    caller: Principal,
    id: string,
    settings: CarrierSettings,
    changedConfigFields?: string[],
  ): Promise<void> {
    const carrier = { ...(await this.carriers.lockInReach(tx, caller, id)), ...normalizeSettings(settings) };
    await this.carriers.update(tx, id, { ...normalizeSettings(settings), updatedAt: new Date() });
    const details = { ...normalizeSettings(settings), config: changedConfigFields };
    await this.audit.record(tx, caller, {
      action: 'carrier.update',
      targetId: id,
      tenantId: carrier.tenantId,
      details,
    });
    if (settings.numbers) await this.numbers.endUnlistedLoans(tx, caller, carrier);
  }

  /** Deletes and audits a carrier within a transaction. It does not reset the driver's session, as `remove` does. */
  async deleteInTransaction(tx: Tx, caller: Principal, { id, tenantId, name }: Carrier): Promise<void> {
    await this.carriers.delete(tx, id);
    await this.audit.record(tx, caller, {
      action: 'carrier.delete',
      targetId: id,
      tenantId,
      details: { name },
    });
  }

  private async assertBelowQueueLimit(tx: Tx, tenantId: string, type: Carrier['type']): Promise<void> {
    const rootId = await this.tenantStatus.findRootId(tenantId, tx);
    await this.database.lock(tx, `carriers:${rootId}`);
    if ((await this.carriers.countInTenantTree(tx, rootId, type)) < MAX_WITH_OWN_QUEUE) return;
    throw new ConflictError(
      'too_many_carriers',
      `A tenant and its sub-tenants may add ${MAX_WITH_OWN_QUEUE} ${type} carriers: ask an admin for more`,
    );
  }

  private toDto(caller: Principal, carrier: Carrier): CarrierDto {
    const { id, sealedConfig, canSend, failures, ...fields } = carrier;
    return {
      carrierId: id,
      ...fields,
      config: this.configs.withoutSecrets(carrier),
      storedSecrets: this.configs.secretNamesOf(carrier),
      callbackUrl: this.callbackUrlOf(caller, carrier),
      health: healthOf(carrier),
    };
  }

  private callbackUrlOf({ scopes }: Principal, { id, type }: Carrier): string | null {
    const driver = this.drivers.driverOf(type);
    if (!driver.readCallback) return driver.callbackUrl?.(id) ?? null;
    return scopes.includes('carriers:write')
      ? this.callbackUrls.urlOf(id)
      : this.callbackUrls.maskedUrlOf(id);
  }
}

/** Returns the state of the carrier's circuit breaker, in the API's words. */
export function healthOf(carrier: Carrier): CarrierDto['health'] {
  if (!carrier.isActive) return 'disabled';
  if (isResting(carrier)) return 'resting';
  return carrier.failures > 0 ? 'probing' : 'healthy';
}

/** Puts numbers and prefixes in the form that messages have, so that routing can compare them as they are. */
function normalizeSettings({ numbers, prefixes, ...rest }: CarrierSettings): Partial<Carrier> {
  return givenFields({
    ...rest,
    numbers: numbers && [...new Set(numbers.map((number) => toSender(number) ?? number))],
    prefixes: prefixes && [...new Set(prefixes.map((prefix) => prefix.replace(/^\+?/, '+')))],
  });
}
