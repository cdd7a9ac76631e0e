import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { EgressGuard, InvalidInputError, isPlainObject, readInput, VaultService } from '#platform';
import { CarrierDriverRegistry } from '../carrier-driver-registry.js';
import type { Carrier } from '../carrier.entity.js';
import type { CarrierType } from '../carrier-types/carrier-definitions.js';
import { findChangedAddress } from './config-field.js';

type Config = Record<string, unknown>;

/** The columns of a carrier that follow from its config. */
export type ConfigColumns = Pick<Carrier, 'sealedConfig' | 'canSend'>;

/** Validates, encrypts and shows the `config` of a carrier of any type, by what the type's definition declares. */
@Injectable()
export class CarrierConfigService {
  constructor(
    private readonly drivers: CarrierDriverRegistry,
    private readonly egress: EgressGuard,
    private readonly vault: VaultService,
  ) {}

  /** Returns what to store for a new carrier. It may wait for a DNS look-up, so call it outside a transaction. */
  async validateAndEncrypt(type: CarrierType, given: Config): Promise<ConfigColumns> {
    return this.toColumns(type, await this.validateNew(type, given));
  }

  /** Returns the config that a new carrier would be stored with. */
  validateNew(type: CarrierType, given: Config): Promise<object> {
    return this.validate(type, this.hideCredentials(type, given));
  }

  /** Returns the config that the changes would lead to. It does not ask for the secrets again, so never send with it. */
  validateChanged(carrier: Carrier, given: Config): Promise<object> {
    return this.validate(carrier.type, this.merge(carrier, given).merged);
  }

  /**
   * Lays changes over the stored config and returns what to store, or undefined if nothing differs. A null
   * takes an optional field back to its default. A map of secrets is changed name by name in the same way, since the
   * caller cannot read it. Any other object or list is replaced whole.
   *
   * A change of the carrier's address needs the secrets again. Otherwise a user who may edit the carrier could learn
   * a stored secret, by pointing the carrier at a server of their own.
   */
  async applyChanges(carrier: Carrier, given: Config): Promise<ConfigColumns | undefined> {
    const { stored, changes, merged } = this.merge(carrier, given);
    if (isDeepStrictEqual(merged, withoutNulls(stored))) return undefined;
    const { configType, secretFields } = this.drivers.definitionOf(carrier.type);
    const changedAddress = findChangedAddress(configType, stored, merged);
    const [missingSecret] = secretFields.flatMap((field) => secretsLeftOut(field, stored, changes));
    if (changedAddress && missingSecret)
      throw new InvalidInputError(
        `Changing config.${changedAddress} needs config.${missingSecret} again`,
        `config.${missingSecret}`,
      );
    return this.toColumns(carrier.type, await this.validate(carrier.type, merged));
  }

  withoutSecrets(carrier: Carrier): Config {
    const { secretFields } = this.drivers.definitionOf(carrier.type);
    const fields = Object.entries(this.drivers.decrypt<Config>(carrier).config);
    return Object.fromEntries(fields.filter(([field]) => !secretFields.includes(field)));
  }

  /** Names the secrets that the carrier has, such as `authToken` or, for one in a map, `secrets.token`. */
  secretNamesOf(carrier: Carrier): string[] {
    const config = withoutNulls(this.drivers.decrypt<Config>(carrier).config);
    return this.drivers.definitionOf(carrier.type).secretFields.flatMap((field) => {
      const value = config[field];
      if (isPlainObject(value)) return Object.keys(value).map((name) => `${field}.${name}`);
      return value === undefined ? [] : field;
    });
  }

  private async validate(type: CarrierType, given: Config): Promise<object> {
    const driver = this.drivers.driverOf(type);
    const config = readInput(this.drivers.definitionOf(type).configType, given, { within: 'config' });
    driver.checkConfig?.(config);
    const hosts = [driver.hostOf?.(config) ?? []].flat();
    await Promise.all(hosts.map(({ host, field }) => this.egress.assertHostAllowed(host, `config.${field}`)));
    return config;
  }

  private toColumns(type: CarrierType, config: object): ConfigColumns {
    return {
      sealedConfig: this.vault.encrypt(JSON.stringify(config)),
      canSend: this.drivers.driverOf(type).canSend?.(config) ?? true,
    };
  }

  private merge(carrier: Carrier, given: Config): { stored: Config; changes: Config; merged: Config } {
    const { config: stored } = this.drivers.decrypt<Config>(carrier);
    const changes = this.hideCredentials(carrier.type, given);
    const merged = withoutNulls({ ...stored, ...changes });
    for (const field of this.drivers.definitionOf(carrier.type).secretFields) {
      const [before, after] = [stored[field], changes[field]];
      if (isPlainObject(after))
        merged[field] = withoutNulls({ ...(isPlainObject(before) && before), ...after });
    }
    return { stored, changes, merged };
  }

  private hideCredentials(type: CarrierType, given: Config): Config {
    return this.drivers.driverOf(type).hideCredentials?.(given) ?? given;
  }
}

function withoutNulls(fields: Config): Config {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
}

/** Names the stored secrets of one field that the changes neither give again nor remove. */
function secretsLeftOut(field: string, stored: Config, changes: Config): string[] {
  const [before, after] = [stored[field] ?? undefined, changes[field]];
  if (!isPlainObject(before)) return before !== undefined && after === undefined ? [field] : [];
  const names = Object.keys(before);
  if (!isPlainObject(after)) return names.length > 0 && after === undefined ? [field] : [];
  return names.filter((name) => !Object.hasOwn(after, name)).map((name) => `${field}.${name}`);
}
