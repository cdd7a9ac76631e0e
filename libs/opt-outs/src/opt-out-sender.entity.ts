import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { OptOut } from './opt-out.entity.js';

/**
 * A sender block: one of our numbers to which a person has sent STOP. It belongs to the `OptOut` of the
 * tenant that owns the number. It stops that tenant and all its sub-tenants from sending to the person from
 * this number, whichever of them borrows or shares it at the time.
 */
@Entity('opt_out_senders')
@Index(['phoneNumber', 'sender'])
export class OptOutSender {
  @PrimaryColumn('text')
  @ForeignKey(() => OptOut, { onDelete: 'CASCADE' })
  optOutId!: string;

  /** Our number. */
  @PrimaryColumn('text')
  sender!: string;

  /**
   * The person's number. It is copied from the `OptOut`, so that the check before each send is one index
   * look-up.
   */
  @Column('text')
  phoneNumber!: string;

  /**
   * The tenant that received the STOP. This row does not apply to that tenant: its own `OptOut` does, which
   * it can remove like any other. Each tenant that received one has a row, so that a START finds all their entries.
   */
  @PrimaryColumn('text')
  heardBy!: string;
}
