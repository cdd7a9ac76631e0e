import { Injectable } from '@nestjs/common';
import { EgressGuard, InvalidInputError, readInput, VaultService } from '#platform';
import { CarrierDriverRegistry } from './carrier-driver-registry.js';
import type { Carrier } from './carrier.entity.js';
import type { CarrierType } from './drivers/index.js';

type Config = Record<string, unknown>;

const ADDRESS_FIELDS = ['host', 'port', 'baseUrl', 'tls'];

/** Checks, seals and shows the `config` of a carrier of any type. */
@Injectable()
export class CarrierConfigService {
  constructor(
    private readonly drivers: CarrierDriverRegistry,
    private readonly egress: EgressGuard,
    private readonly vault: VaultService,
  ) {}

  /** It may look the host up, so call it outside any transaction. */
  async seal(type: CarrierType, given: Config): Promise<string> {
    const driver = this.drivers.of(type);
    const config = readInput(this.drivers.definitionOf(type).configType, given, { within: 'config' });
    const target = driver.hostOf?.(config);
    if (target) await this.egress.assertSavable(target.host, `config.${target.field}`);
    return this.vault.seal(JSON.stringify(config));
  }

  /**
   * Lays changes over the stored settings, and gives nothing if they are the same. A stored secret never follows
   * the carrier to another address. Null takes an optional field back to its default.
   */
  async reseal(carrier: Carrier, changes: Config): Promise<string | undefined> {
    const { config: stored } = this.drivers.open<Config>(carrier);
    const changed = Object.keys(changes).filter((field) => (changes[field] ?? undefined) !== stored[field]);
    if (changed.length === 0) return undefined;
    const moved = ADDRESS_FIELDS.find((field) => changed.includes(field));
    const { secretFields } = this.drivers.definitionOf(carrier.type);
    const secret = secretFields.find((field) => field in stored && !(field in changes));
    if (moved && secret)
      throw new InvalidInputError(
        `Changing config.${moved} needs config.${secret} again`,
        `config.${secret}`,
      );
    const merged = Object.entries({ ...stored, ...changes }).filter(([, value]) => value !== null);
    return this.seal(carrier.type, Object.fromEntries(merged));
  }

  withoutSecrets(carrier: Carrier): Config {
    const { secretFields } = this.drivers.definitionOf(carrier.type);
    const fields = Object.entries(this.drivers.open<Config>(carrier).config);
    return Object.fromEntries(fields.filter(([field]) => !secretFields.includes(field)));
  }
}
