import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import {
  Batcher,
  DatabaseService,
  ExtensionRegistry,
  InvalidInputError,
  type Lane,
  VaultService,
} from '#platform';
import { Carrier, type CarrierType } from './carrier.entity.js';
import { type DecryptedCarrier, CARRIER_DRIVERS, type CarrierDriver } from './carrier-driver.js';

/** Brings a stored carrier together with the code that speaks to it. */
@Injectable()
export class CarrierDriverRegistry {
  private readonly rows = new Batcher(async (ids: string[]) => {
    const carriers = await this.database.manager.findBy(Carrier, { id: Any([...new Set(ids)]) });
    return ids.map((id) => carriers.find((carrier) => carrier.id === id));
  });

  constructor(
    private readonly database: DatabaseService,
    private readonly extensions: ExtensionRegistry,
    private readonly vault: VaultService,
  ) {}

  of(type: CarrierType): CarrierDriver {
    const driver = this.extensions.all(CARRIER_DRIVERS).find((each) => each.type === type);
    if (!driver) throw new InvalidInputError(`There is no driver for ${type}`, 'type');
    return driver;
  }

  /** `Config` is that of the carrier's type. */
  open<Config extends object = object>(carrier: Carrier): DecryptedCarrier<Config> {
    return { ...carrier, config: JSON.parse(this.vault.open(carrier.sealedConfig)) as Config };
  }

  /** For workers and callbacks, which have no caller whose reach could apply. */
  async load<Config extends object = object>(
    id: string,
    type?: CarrierType,
  ): Promise<DecryptedCarrier<Config> | undefined> {
    const carrier = await this.rows.add(id);
    return carrier && (type ?? carrier.type) === carrier.type ? this.open(carrier) : undefined;
  }

  laneOf({ id, tenantId, type, isActive }: Pick<Carrier, 'id' | 'tenantId' | 'type' | 'isActive'>): Lane {
    return { kind: 'carrier', id, tenantId, queue: isActive ? this.of(type).queueOf?.(id) : undefined };
  }
}
