import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { OptOut } from './opt-out.entity.js';

/**
 * One of our numbers that a handset has said STOP to. It hangs on the opt-out of the tenant that owns the number, and
 * binds that tenant and all below it when they send from the number, whoever has it on loan then.
 */
@Entity('opt_out_senders')
@Index(['phoneNumber', 'sender'])
export class OptOutSender {
  @PrimaryColumn('text')
  @ForeignKey(() => OptOut, { onDelete: 'CASCADE' })
  optOutId!: string;

  @PrimaryColumn('text')
  sender!: string;

  /** The same as its opt-out's, so that the check before each send is one look-up. */
  @Column('text')
  phoneNumber!: string;

  /** The tenant that received the STOP. Its own opt-out binds it instead, so that it can remove that as any other. */
  @Column('text')
  heardBy!: string;
}
