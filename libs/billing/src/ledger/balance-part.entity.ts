import { Check, Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';

/** A tenant's balance is the sum of its parts. See `LedgerRepository` for why it is not one row. */
@Entity('balance_parts')
@Check('amount >= 0')
export class BalancePart {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' })
  id!: number;

  @Column('text')
  @Index()
  payerId!: string;

  @Column('bigint')
  amount!: number;
}
