import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn } from '#platform';
import { Tenant } from '#tenants';
import { Carrier } from '../carrier.entity.js';

/**
 * The loan of one of a carrier's numbers to a tenant below the carrier's own. The borrower may send from the number,
 * and gets its inbound messages.
 */
@Entity('number_loans')
export class NumberLoan {
  @PrimaryColumn('text')
  @ForeignKey(() => Carrier, { onDelete: 'CASCADE' })
  carrierId!: string;

  @PrimaryColumn('text')
  number!: string;

  /** The borrower. */
  @Column('text')
  @ForeignKey(() => Tenant)
  @Index()
  tenantId!: string;

  @CreatedAtColumn()
  createdAt!: Date;
}
