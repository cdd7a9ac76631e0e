import { Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Any } from 'typeorm';
import { Batcher, DatabaseService, InvalidInputError, type Lane, VaultService } from '#platform';
import type { CarrierDefinition } from './carrier-definition.js';
import type { CarrierDriver, DecryptedCarrier } from './carrier-driver.js';
import { Carrier } from './carrier.entity.js';
import type { CarrierType } from './drivers/index.js';

/** Brings a stored carrier together with the code that speaks to it. */
@Injectable()
export class CarrierDriverRegistry {
  private readonly rows = new Batcher(async (ids: string[]) => {
    const carriers = await this.database.manager.findBy(Carrier, { id: Any([...new Set(ids)]) });
    return ids.map((id) => carriers.find((carrier) => carrier.id === id));
  });

  private readonly types = new Map<string, { definition: CarrierDefinition; driver?: CarrierDriver }>();

  constructor(
    private readonly database: DatabaseService,
    private readonly modules: ModuleRef,
    private readonly vault: VaultService,
  ) {}

  /** The drivers depend on this class, so it is handed their list and cannot import it. */
  register(definitions: readonly CarrierDefinition[]): void {
    for (const definition of definitions) this.types.set(definition.type, { definition });
  }

  definitionOf(type: CarrierType): CarrierDefinition {
    return this.entryOf(type).definition;
  }

  of(type: CarrierType): CarrierDriver {
    const entry = this.entryOf(type);
    entry.driver ??= this.modules.get<CarrierDriver>(entry.definition.driver, { strict: false });
    return entry.driver;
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

  private entryOf(type: CarrierType): { definition: CarrierDefinition; driver?: CarrierDriver } {
    const entry = this.types.get(type);
    if (!entry) throw new InvalidInputError(`There is no driver for ${type}`, 'type');
    return entry;
  }
}
