import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { MoreThan, Repository } from 'typeorm';
import { DatabaseService } from '#platform';
import { RingCentralSender } from './ringcentral-sender.entity.js';

const FIND_BY_SAME_USER = `
  SELECT log.carrier_id AS "carrierId", number, calls, unfinished FROM ringcentral_senders log WHERE carrier_id = $1 OR carrier_id IN (
    SELECT other.carrier_id FROM ringcentral_connections own JOIN ringcentral_connections other USING (extension_id)
    JOIN carriers ours ON ours.id = own.carrier_id JOIN carriers theirs ON theirs.id = other.carrier_id
    WHERE own.carrier_id = $1 AND ours.tenant_id = theirs.tenant_id)`;

export type SenderKey = Pick<RingCentralSender, 'carrierId' | 'number'>;

@Injectable()
export class RingCentralSendersRepository {
  constructor(
    @InjectRepository(RingCentralSender) private readonly senders: Repository<RingCentralSender>,
    private readonly database: DatabaseService,
  ) {}

  /** Finds the rows of this carrier, and of its tenant's other carriers that sign in as the same RingCentral user. */
  findBySameUser(carrierId: string): Promise<Omit<RingCentralSender, 'heldUntil'>[]> {
    return this.database.query(FIND_BY_SAME_USER, [carrierId]);
  }

  async findHeldNumbers(carrierId: string): Promise<string[]> {
    const held = await this.senders.findBy({ carrierId, heldUntil: MoreThan(new Date()) });
    return held.map(({ number }) => number);
  }

  async upsert(sender: RingCentralSender): Promise<void> {
    await this.senders.upsert(sender, ['carrierId', 'number']);
  }
}
