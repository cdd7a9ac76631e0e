import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What the sockets of one API process listen to. The process holds a lock of the same name while it lives. */
@Entity('socket_audiences')
export class SocketAudience {
  @PrimaryColumn('text')
  id!: string;

  @Column('text', { array: true })
  topics!: string[];
}
