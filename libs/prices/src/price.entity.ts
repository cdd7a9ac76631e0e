import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { Tenant } from '#tenants';

/** What a payer (a prepaid tenant) is charged for each segment that is sent to numbers with one prefix. */
@Entity('prices')
export class Price {
  @PrimaryColumn('text')
  @ForeignKey(() => Tenant)
  payerId!: string;

  /** The start of a destination number in E.164. A bare + matches every number. */
  @PrimaryColumn({ type: 'text', collation: 'C' })
  prefix!: string;

  /** The price of one segment, in millionths of the currency. */
  @Column('bigint')
  perSegment!: number;

  /** The price of one MMS, whatever its length. If it is null, that of a shorter prefix applies. */
  @Column('bigint', { nullable: true })
  perMms!: number | null;
}

export type PrefixPrice = Pick<Price, 'prefix' | 'perSegment'> & Partial<Pick<Price, 'perMms'>>;
