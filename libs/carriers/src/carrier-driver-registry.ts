import { Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Batcher, InvalidInputError, type Lane, VaultService } from '#platform';
import type { AnyCarrierDefinition } from './carrier-definition.js';
import type { CarrierDriver, DecryptedCarrier } from './carrier-driver.js';
import type { Carrier } from './carrier.entity.js';
import { CarriersRepository } from './carriers.repository.js';
import type { CarrierType } from './carrier-types/carrier-definitions.js';

interface RegisteredType {
  readonly definition: AnyCarrierDefinition;
  /** The driver is looked up on first use, because Nest may not have built it when the type is registered. */
  driver?: CarrierDriver;
}

/**
 * Gives the definition and the driver for each type of carrier, and loads a carrier with its config decrypted, which
 * is the form that a driver works with.
 */
@Injectable()
export class CarrierDriverRegistry {
  /** Loads that come together share one query. Nothing is cached, so a change to a carrier holds at once. */
  private readonly rows = new Batcher(async (ids: string[]) => {
    const carriers = await this.carriers.findByIds([...new Set(ids)]);
    return ids.map((id) => carriers.find((carrier) => carrier.id === id));
  });

  private readonly types = new Map<string, RegisteredType>();

  constructor(
    private readonly carriers: CarriersRepository,
    private readonly modules: ModuleRef,
    private readonly vault: VaultService,
  ) {}

  /** `CarriersModule` hands the list over. This class cannot import it, because the drivers import this class. */
  register(definitions: readonly AnyCarrierDefinition[]): void {
    for (const definition of definitions) this.types.set(definition.type, { definition });
  }

  definitionOf(type: CarrierType): AnyCarrierDefinition {
    return this.entryOf(type).definition;
  }

  driverOf(type: CarrierType): CarrierDriver {
    const entry = this.entryOf(type);
    entry.driver ??= this.modules.get<CarrierDriver>(entry.definition.driver, { strict: false });
    return entry.driver;
  }

  /** Decrypts a carrier's config. `Config` must be the config class of the carrier's type; that is not checked. */
  decrypt<Config extends object = object>(carrier: Carrier): DecryptedCarrier<Config> {
    return { ...carrier, config: JSON.parse(this.vault.decrypt(carrier.sealedConfig)) as Config };
  }

  /**
   * Loads and decrypts any tenant's carrier, so it is only for workers and callbacks, which act for no caller. With
   * `type`, a carrier of another type counts as not found.
   */
  async loadCarrier<Config extends object = object>(
    id: string,
    type?: CarrierType,
  ): Promise<DecryptedCarrier<Config> | undefined> {
    const carrier = await this.rows.add(id);
    return carrier && (type ?? carrier.type) === carrier.type ? this.decrypt(carrier) : undefined;
  }

  /**
   * Returns the carrier's lane: the queue of messages that wait for it, which one worker at a time sends from. A
   * disabled carrier holds no connection, so any worker may take its lane and move the messages elsewhere.
   */
  laneOf({ id, tenantId, type, isActive }: Pick<Carrier, 'id' | 'tenantId' | 'type' | 'isActive'>): Lane {
    return { kind: 'carrier', id, tenantId, queue: isActive ? this.driverOf(type).queueOf?.(id) : undefined };
  }

  private entryOf(type: CarrierType): RegisteredType {
    const entry = this.types.get(type);
    if (!entry) throw new InvalidInputError(`There is no driver for ${type}`, 'type');
    return entry;
  }
}
