import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { CountryCode } from '#phone';
import { CreatedAtColumn, hexId, SealedColumn, TimeColumn, UpdatedAtColumn } from '#platform';
import { Tenant } from '#tenants';
import type { CarrierType } from './drivers/index.js';

export const CARRIER_ID = hexId('carrierId', 'car_', 16);
export const UNKNOWN_OUTCOME_RULES = ['resend', 'fail'] as const;

@Entity('carriers')
@Index(['tenantId', 'createdAt', 'id'])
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

  /** The senders that it carries. Empty is any sender, for its own tenant alone. */
  @Column('text', { array: true })
  numbers!: string[];

  /** Of the destinations that it serves. Empty is all. */
  @Column('text', { array: true })
  prefixes!: string[];

  /** The country of the numbers that it writes in national form. Null is that of our own number in each message. */
  @Column('text', { nullable: true })
  country!: CountryCode | null;

  @Column('integer')
  priority!: number;

  @Column('double precision', { nullable: true })
  segmentsPerSecond!: number | null;

  @Column('text')
  onUnknownOutcome!: (typeof UNKNOWN_OUTCOME_RULES)[number];

  /** Its driver's settings, secrets and all, as JSON. */
  @SealedColumn()
  sealedConfig!: string;

  @Column('boolean')
  isActive!: boolean;

  /** How many times in a row it has been rested. */
  @Column('integer', { default: 0 })
  failures!: number;

  @TimeColumn({ nullable: true })
  restingUntil!: Date | null;

  @Column('text', { nullable: true })
  lastError!: string | null;

  @TimeColumn({ nullable: true })
  lastErrorAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  /** Of its settings. A change of health leaves it alone. */
  @UpdatedAtColumn()
  updatedAt!: Date;
}
