import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { inReach, type Principal } from '#access';
import { AuditService } from '#audit';
import { toSender } from '#phone';
import {
  ConflictError,
  DatabaseService,
  describeError,
  givenFields,
  NotFoundError,
  OK,
  type OkDto,
  readPage,
  type Tx,
} from '#platform';
import { type TenantPageQueryDto, TenantsService, TenantStatusReader } from '#tenants';
import { CarrierConfigService } from './carrier-config.service.js';
import { CarrierDriverRegistry } from './carrier-driver-registry.js';
import { Carrier, CARRIER_ID } from './carrier.entity.js';
import type {
  CarrierDto,
  CarrierListDto,
  CarrierTestDto,
  CreateCarrierDto,
  UpdateCarrierDto,
} from './carriers.dto.js';
import { lockCarrier } from './lock-carrier.js';
import { NumbersService } from './numbers/numbers.service.js';
import { isResting } from './routing/route-table.js';

type CarrierSettings = Omit<UpdateCarrierDto, 'config'>;

/** With no Redis, a carrier that has a queue of its own takes database connections from everyone. */
const MAX_WITH_OWN_QUEUE = 20;

const COUNT_IN_FAMILY = `
  SELECT carriers.id FROM carriers JOIN tenants ON tenants.id = tenant_id WHERE type = $1 AND path @> ARRAY[$2::text]`;

const DEFAULTS = {
  numbers: [],
  prefixes: [],
  priority: 100,
  onUnknownOutcome: 'resend',
  isActive: true,
} satisfies Partial<Carrier>;

@Injectable()
export class CarriersService {
  constructor(
    @InjectRepository(Carrier) private readonly carriers: Repository<Carrier>,
    private readonly database: DatabaseService,
    private readonly tenants: TenantsService,
    private readonly tenantStatus: TenantStatusReader,
    private readonly drivers: CarrierDriverRegistry,
    private readonly configs: CarrierConfigService,
    private readonly numbers: NumbersService,
    private readonly audit: AuditService,
  ) {}

  async find(caller: Principal, id: string, tx = this.database.manager): Promise<Carrier> {
    const carrier = await tx.findOneBy(Carrier, { id, tenantId: inReach(caller) });
    if (!carrier) throw new NotFoundError('Carrier');
    return carrier;
  }

  async create(caller: Principal, fields: CreateCarrierDto, outer?: Tx): Promise<CarrierDto> {
    const { tenantId: named, type, config = {}, ...settings } = fields;
    const { id: tenantId } = await this.tenants.find(caller, named, outer);
    const sealedConfig = await this.configs.seal(type, config);
    const { id, followUp } = await this.database.transaction(async (tx) => {
      if (!caller.isAdmin && this.drivers.of(type).queueOf) await this.assertRoom(tx, tenantId, type);
      const id = await this.insert(tx, caller, { tenantId, type, sealedConfig }, settings);
      return { id, followUp: await this.drivers.of(type).resetSession?.(tx, id) };
    }, outer);
    await followUp?.();
    return this.present(await this.find(caller, id, outer));
  }

  async list(caller: Principal, query: TenantPageQueryDto): Promise<CarrierListDto> {
    const { rows, ...page } = await readPage(
      this.carriers,
      { tenantId: inReach(caller, query.tenantId) },
      query,
    );
    return { carriers: rows.map((carrier) => this.present(carrier)), ...page };
  }

  async get(caller: Principal, id: string): Promise<CarrierDto> {
    return this.present(await this.find(caller, id));
  }

  async update(
    caller: Principal,
    id: string,
    { config, ...settings }: UpdateCarrierDto,
  ): Promise<CarrierDto> {
    const carrier = await this.find(caller, id);
    const sealedConfig = config && (await this.configs.reseal(carrier, config));
    const followUp = await this.database.transaction(async (tx) => {
      await this.change(tx, caller, id, settings, config && Object.keys(config));
      if (sealedConfig === undefined) return undefined;
      const reset = await this.drivers.of(carrier.type).resetSession?.(tx, id);
      // New settings deserve a try at once.
      await tx.update(Carrier, { id }, { sealedConfig, failures: 0, restingUntil: null });
      return reset;
    });
    await followUp?.();
    return this.get(caller, id);
  }

  async remove(caller: Principal, id: string): Promise<OkDto> {
    const followUp = await this.database.transaction(async (tx) => {
      const carrier = await lockCarrier(tx, caller, id);
      const reset = await this.drivers.of(carrier.type).resetSession?.(tx, id);
      await this.delete(tx, caller, carrier);
      return reset;
    });
    await followUp?.();
    return OK;
  }

  async test(caller: Principal, id: string): Promise<CarrierTestDto> {
    const carrier = this.drivers.open(await this.find(caller, id));
    try {
      const { warning } = await this.drivers.of(carrier.type).test(carrier);
      return { ok: true, warning };
    } catch (error) {
      return { ok: false, error: describeError(error) };
    }
  }

  /** The steps of the above, for a transaction that has checked the caller's reach and sealed the config. */
  async insert(
    tx: Tx,
    caller: Principal,
    own: Pick<Carrier, 'tenantId' | 'type' | 'sealedConfig'>,
    settings: CarrierSettings,
  ): Promise<string> {
    const id = CARRIER_ID.create();
    await tx.insert(Carrier, { id, ...own, ...DEFAULTS, ...tidy(settings) });
    const details = { type: own.type, ...tidy(settings) };
    await this.audit.record(tx, caller, {
      action: 'carrier.create',
      targetId: id,
      tenantId: own.tenantId,
      details,
    });
    return id;
  }

  async change(
    tx: Tx,
    caller: Principal,
    id: string,
    settings: CarrierSettings,
    configFields?: string[],
  ): Promise<void> {
    const carrier = { ...(await lockCarrier(tx, caller, id)), ...tidy(settings) };
    await tx.update(Carrier, { id }, { ...tidy(settings), updatedAt: new Date() });
    const details = { ...tidy(settings), config: configFields };
    await this.audit.record(tx, caller, {
      action: 'carrier.update',
      targetId: id,
      tenantId: carrier.tenantId,
      details,
    });
    if (settings.numbers) await this.numbers.endUnlistedLoans(tx, caller, carrier);
  }

  async delete(tx: Tx, caller: Principal, { id, tenantId, name }: Carrier): Promise<void> {
    await tx.delete(Carrier, { id });
    await this.audit.record(tx, caller, {
      action: 'carrier.delete',
      targetId: id,
      tenantId,
      details: { name },
    });
  }

  private async assertRoom(tx: Tx, tenantId: string, type: Carrier['type']): Promise<void> {
    const rootId = await this.tenantStatus.rootOf(tenantId, tx);
    await this.database.lock(tx, `carriers:${rootId}`);
    if ((await this.database.query(COUNT_IN_FAMILY, [type, rootId], tx)).length < MAX_WITH_OWN_QUEUE) return;
    throw new ConflictError(
      'too_many_carriers',
      `A tenant and its sub-tenants may add ${MAX_WITH_OWN_QUEUE} ${type} carriers: ask an admin for more`,
    );
  }

  private present(carrier: Carrier): CarrierDto {
    const { id, sealedConfig, failures, ...fields } = carrier;
    return {
      carrierId: id,
      ...fields,
      config: this.configs.withoutSecrets(carrier),
      callbackUrl: this.drivers.of(carrier.type).callbackUrl?.(id) ?? null,
      health: healthOf(carrier),
    };
  }
}

export function healthOf(carrier: Carrier): CarrierDto['health'] {
  if (!carrier.isActive) return 'disabled';
  if (isResting(carrier)) return 'resting';
  return carrier.failures > 0 ? 'probing' : 'healthy';
}

/** Numbers and prefixes are stored in the form that messages have. */
function tidy({ numbers, prefixes, ...rest }: CarrierSettings): Partial<Carrier> {
  return givenFields({
    ...rest,
    numbers: numbers && [...new Set(numbers.map((number) => toSender(number) ?? number))],
    prefixes: prefixes && [...new Set(prefixes.map((prefix) => prefix.replace(/^\+?/, '+')))],
  });
}
