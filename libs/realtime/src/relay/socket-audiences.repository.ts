import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { DatabaseService, type Tx } from '#platform';
import { SocketAudience } from './socket-audience.entity.js';
import type { Topic } from './topics.js';

@Injectable()
export class SocketAudiencesRepository {
  constructor(
    @InjectRepository(SocketAudience) private readonly audiences: Repository<SocketAudience>,
    private readonly database: DatabaseService,
  ) {}

  /** Returns the topics of all processes together. */
  async findAllTopics(tx: Tx): Promise<Set<Topic>> {
    const rows = await this.database.query<SocketAudience>('SELECT topics FROM socket_audiences', [], tx);
    return new Set(rows.flatMap(({ topics }) => topics));
  }

  findAllIds(): Promise<Pick<SocketAudience, 'id'>[]> {
    return this.audiences.find({ select: { id: true } });
  }

  async upsert(audience: SocketAudience): Promise<void> {
    await this.audiences.upsert(audience, ['id']);
  }

  async delete(id: string): Promise<void> {
    await this.audiences.delete({ id });
  }
}
