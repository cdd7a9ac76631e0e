import { Check, Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';

/**
 * One part of a tenant's balance, which is the sum of its parts. A balance is not a single row so that a refund can
 * add to it without waiting for a lock. See `LedgerRepository`.
 */
@Entity('balance_parts')
@Check('amount >= 0')
export class BalancePart {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' })
  id!: number;

  @Column('text')
  @Index()
  payerId!: string;

  /** The amount is in millionths of the currency. */
  @Column('bigint')
  amount!: number;
}
