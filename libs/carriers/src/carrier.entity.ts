import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { CountryCode } from '#phone';
import { CreatedAtColumn, hexId, EncryptedColumn, TimeColumn, UpdatedAtColumn } from '#platform';
import { Tenant } from '#tenants';
import type { CarrierType } from './carrier-types/carrier-definitions.js';

export const CARRIER_ID = hexId('carrierId', 'car_', 16);
export const UNKNOWN_OUTCOME_RULES = ['resend', 'fail'] as const;

/** A tenant's connection to an SMS provider: its config, the rules that route messages to it, and its health. */
@Entity('carriers')
@Index(['tenantId', 'createdAt', 'id'])
@Index(['tenantId'], { where: 'shared' })
export class Carrier {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  @ForeignKey(() => Tenant)
  tenantId!: string;

  @Column('text')
  type!: CarrierType;

  @Column('text')
  name!: string;

  /** The senders that the carrier sends from. With an empty list it takes any sender. */
  @Column('text', { array: true })
  numbers!: string[];

  /** The prefixes, such as `+44`, of the destinations that the carrier serves. With an empty list it serves all. */
  @Column('text', { array: true })
  prefixes!: string[];

  /** The country of numbers that the carrier writes in national form. Null means that of our number in each message. */
  @Column('text', { nullable: true })
  country!: CountryCode | null;

  /** Among carriers that match a message equally well, the one with the lowest priority is tried first. */
  @Column('integer')
  priority!: number;

  /** The throughput limit. Null means no limit. */
  @Column('double precision', { nullable: true })
  segmentsPerSecond!: number | null;

  /** What to do when the carrier may or may not have taken a message: risk a duplicate, or risk a lost message. */
  @Column('text')
  onUnknownOutcome!: (typeof UNKNOWN_OUTCOME_RULES)[number];

  /** The settings for the carrier's driver, secrets included, as encrypted JSON. */
  @EncryptedColumn()
  sealedConfig!: string;

  /** False if the config only receives. It is set with the config, which routing cannot read. */
  @Column('boolean', { default: true })
  canSend!: boolean;

  @Column('boolean')
  isActive!: boolean;

  /** Whether every tenant below its own may send through it too, from the numbers that are not lent. */
  @Column('boolean', { default: false })
  shared!: boolean;

  /** How many times in a row the circuit breaker has rested the carrier. */
  @Column('integer', { default: 0 })
  failures!: number;

  /** The circuit breaker lets no message through before this time. */
  @TimeColumn({ nullable: true })
  restingUntil!: Date | null;

  @Column('text', { nullable: true })
  lastError!: string | null;

  @TimeColumn({ nullable: true })
  lastErrorAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  /** When the carrier's settings last changed. A change of health does not move it. */
  @UpdatedAtColumn()
  updatedAt!: Date;
}
