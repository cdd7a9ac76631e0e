import { Injectable } from '@nestjs/common';
import { DatabaseService } from '../database/database.service.js';

@Injectable()
export class ReadinessRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Goes through the pool, so it tells whether a request could get a connection and an answer. */
  isDatabaseReachable(): Promise<boolean> {
    return this.database.query('SELECT 1').then(Boolean, () => false);
  }
}
