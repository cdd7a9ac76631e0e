import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { ApiKey } from '#api-keys';

/** An API key that has bound to receive. From then on its tenant's inbound messages are queued for it, bound or not. */
@Entity('smpp_receivers')
export class SmppReceiver {
  @PrimaryColumn('text')
  @ForeignKey(() => ApiKey, { onDelete: 'CASCADE' })
  keyId!: string;

  @Column('text')
  @Index()
  tenantId!: string;
}
