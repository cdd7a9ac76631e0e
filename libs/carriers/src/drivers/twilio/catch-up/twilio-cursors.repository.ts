import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { DatabaseService } from '#platform';
import { TwilioCursor } from './twilio-cursor.entity.js';

@Injectable()
export class TwilioCursorsRepository {
  constructor(private readonly database: DatabaseService) {}

  findByCarriers(carrierIds: string[]): Promise<TwilioCursor[]> {
    return this.database.manager.findBy(TwilioCursor, { carrierId: Any(carrierIds) });
  }

  async saveReadUntil(carrierIds: string[], readUntil: Date): Promise<void> {
    const cursors = carrierIds.map((carrierId) => ({ carrierId, readUntil }));
    await this.database.manager.upsert(TwilioCursor, cursors, ['carrierId']);
  }
}
