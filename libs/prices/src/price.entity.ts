import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { Tenant } from '#tenants';

@Entity('prices')
export class Price {
  @PrimaryColumn('text')
  @ForeignKey(() => Tenant)
  payerId!: string;

  /** The start of a destination in E.164. A bare + matches every number. */
  @PrimaryColumn({ type: 'text', collation: 'C' })
  prefix!: string;

  /** In millionths of the currency. */
  @Column('bigint')
  perSegment!: number;
}
