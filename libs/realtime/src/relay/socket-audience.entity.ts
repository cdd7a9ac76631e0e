import { Column, Entity, PrimaryColumn } from 'typeorm';

/**
 * The topics that the sockets of one API process are subscribed to. While that process lives, it holds a
 * PostgreSQL advisory lock whose name is the id of this row.
 */
@Entity('socket_audiences')
export class SocketAudience {
  @PrimaryColumn('text')
  id!: string;

  @Column('text', { array: true })
  topics!: string[];
}
