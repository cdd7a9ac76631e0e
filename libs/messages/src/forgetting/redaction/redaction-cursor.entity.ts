import { Entity, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '#platform';

/** How far the redaction of a tenant's messages has come. It stays while the setting is off, so that it can go on later. */
@Entity('redaction_cursors')
export class RedactionCursor {
  @PrimaryColumn('text')
  tenantId!: string;

  /** Every message that was created up to this time is either redacted or in `messages_to_forget`. */
  @TimeColumn()
  listedUntil!: Date;
}
