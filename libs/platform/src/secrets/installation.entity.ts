import { Entity, PrimaryColumn } from 'typeorm';
import { EncryptedColumn } from '../database/columns.js';

/** The single row that ties a database to its SECRET_KEY: a key that cannot decrypt `digestKey` is the wrong key. */
@Entity('installation')
export class Installation {
  @PrimaryColumn('smallint')
  id!: number;

  /**
   * The key of `VaultService.digest`. It is random and stored encrypted, rather than derived from SECRET_KEY, so
   * that stored digests stay valid when SECRET_KEY changes.
   */
  @EncryptedColumn()
  digestKey!: string;
}
