import { Entity, Index, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';

/**
 * A message that an erasure or a tenant's `redactAfterSeconds` has yet to deal with. Both walk the messages once, by
 * time, and note each one here. So a message that is not ready can be looked at again, and `messages` needs no index on
 * its status.
 */
@Entity('messages_to_forget')
@Index(['listId', 'checkAt'])
export class MessageToForget {
  /** The id of the erasure, or of the tenant. */
  @PrimaryColumn({ type: 'text', collation: 'C' })
  listId!: string;

  @PrimaryColumn({ type: 'text', collation: 'C' })
  messageId!: string;

  @TimeColumn()
  messageCreatedAt!: Date;

  /** When to look at it next. A tenant's `redactAfterSeconds` is added to this, so a change of it applies at once. */
  @TimeColumn()
  checkAt!: Date;
}
