import { Injectable } from '@nestjs/common';
import { EgressGuard, InvalidInputError, readInput, VaultService } from '#platform';
import { CarrierDriverRegistry } from '../carrier-driver-registry.js';
import type { Carrier } from '../carrier.entity.js';
import type { CarrierType } from '../carrier-types/carrier-definitions.js';
import { addressFieldsOf } from './config-field.js';

type Config = Record<string, unknown>;

/** Validates, encrypts and shows the `config` of a carrier of any type, by what the type's definition declares. */
@Injectable()
export class CarrierConfigService {
  constructor(
    private readonly drivers: CarrierDriverRegistry,
    private readonly egress: EgressGuard,
    private readonly vault: VaultService,
  ) {}

  /** Returns the value for `Carrier.sealedConfig`. It may wait for a DNS look-up, so call it outside a transaction. */
  async validateAndEncrypt(type: CarrierType, given: Config): Promise<string> {
    const driver = this.drivers.driverOf(type);
    const config = readInput(this.drivers.definitionOf(type).configType, given, { within: 'config' });
    const hosts = [driver.hostOf?.(config) ?? []].flat();
    await Promise.all(hosts.map(({ host, field }) => this.egress.assertHostAllowed(host, `config.${field}`)));
    return this.vault.encrypt(JSON.stringify(config));
  }

  /**
   * Lays changes over the stored config and returns the result encrypted, or undefined if nothing differs. A null
   * takes an optional field back to its default.
   *
   * A change of the carrier's address needs the secrets again. Otherwise a user who may edit the carrier could learn
   * a stored secret, by pointing the carrier at a server of their own.
   */
  async applyChanges(carrier: Carrier, changes: Config): Promise<string | undefined> {
    const { config: stored } = this.drivers.decrypt<Config>(carrier);
    const changed = Object.keys(changes).filter((field) => (changes[field] ?? undefined) !== stored[field]);
    if (changed.length === 0) return undefined;
    const { configType, secretFields } = this.drivers.definitionOf(carrier.type);
    const changedAddress = addressFieldsOf(configType).find((field) => changed.includes(field));
    const missingSecret = secretFields.find((field) => field in stored && !(field in changes));
    if (changedAddress && missingSecret)
      throw new InvalidInputError(
        `Changing config.${changedAddress} needs config.${missingSecret} again`,
        `config.${missingSecret}`,
      );
    const merged = Object.entries({ ...stored, ...changes }).filter(([, value]) => value !== null);
    return this.validateAndEncrypt(carrier.type, Object.fromEntries(merged));
  }

  withoutSecrets(carrier: Carrier): Config {
    const { secretFields } = this.drivers.definitionOf(carrier.type);
    const fields = Object.entries(this.drivers.decrypt<Config>(carrier).config);
    return Object.fromEntries(fields.filter(([field]) => !secretFields.includes(field)));
  }
}
