import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { DatabaseService, deleteInBatches } from '#platform';
import { VonageJoinedPart } from './vonage-joined-part.entity.js';

const ADD = `
  INSERT INTO vonage_joined_parts (carrier_id, ref) SELECT $1, unnest($2::text[]) ON CONFLICT DO NOTHING`;

@Injectable()
export class VonageJoinedPartsRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns those of `refs` that have been joined. */
  async findAmong(carrierId: string, refs: string[]): Promise<string[]> {
    const rows = await this.database.manager.findBy(VonageJoinedPart, { carrierId, ref: Any(refs) });
    return rows.map(({ ref }) => ref);
  }

  async add(carrierId: string, refs: string[]): Promise<void> {
    await this.database.query(ADD, [carrierId, refs]);
  }

  /** Vonage repeats a callback for one day at most. */
  deleteOld(stop: AbortSignal): Promise<void> {
    const where = `created_at < now() - interval '2 days'`;
    return deleteInBatches(this.database, { table: 'vonage_joined_parts', where }, stop);
  }
}
