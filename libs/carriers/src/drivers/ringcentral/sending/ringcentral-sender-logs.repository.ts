import { Injectable, Logger } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { MoreThan, Repository } from 'typeorm';
import { DatabaseService, OutageLogger } from '#platform';
import { RingCentralSenderLog } from './ringcentral-sender-log.js';
import { RingCentralSender } from './ringcentral-sender.entity.js';

/** A tenant may have connected one user as several carriers, and they share that user's allowance. */
const OF_USER = `
  SELECT log.carrier_id AS "carrierId", number, calls, unfinished FROM ringcentral_senders log WHERE carrier_id = $1 OR carrier_id IN (
    SELECT other.carrier_id FROM ringcentral_connections own JOIN ringcentral_connections other USING (extension_id)
    JOIN carriers ours ON ours.id = own.carrier_id JOIN carriers theirs ON theirs.id = other.carrier_id
    WHERE own.carrier_id = $1 AND ours.tenant_id = theirs.tenant_id)`;

type SenderKey = Pick<RingCentralSender, 'carrierId' | 'number'>;

@Injectable()
export class RingCentralSenderLogsRepository {
  private readonly outage = new OutageLogger(
    new Logger(RingCentralSenderLogsRepository.name),
    "Storing a sender's count",
  );

  constructor(
    @InjectRepository(RingCentralSender) private readonly senders: Repository<RingCentralSender>,
    private readonly database: DatabaseService,
  ) {}

  async read({ carrierId, number }: SenderKey): Promise<RingCentralSenderLog> {
    const rows = await this.database.query<Omit<RingCentralSender, 'heldUntil'>>(OF_USER, [carrierId]);
    const own = rows.find((row) => row.carrierId === carrierId && row.number === number);
    return new RingCentralSenderLog(
      own,
      rows.filter((row) => row !== own),
    );
  }

  /** It never fails, since what became of a text matters more than the count. */
  async save(key: SenderKey, log: RingCentralSenderLog, heldUntil = log.nextRoomAt(1)): Promise<void> {
    await this.senders
      .upsert({ ...key, ...log.toRow(heldUntil) }, ['carrierId', 'number'])
      .catch(this.outage.failed);
  }

  /** The numbers whose last text found no room. */
  async findHeldNumbers(carrierId: string): Promise<string[]> {
    const held = await this.senders.findBy({ carrierId, heldUntil: MoreThan(new Date()) });
    return held.map(({ number }) => number);
  }

  /** For a call that is no send, and is in the same rate group. */
  async countOtherCall(carrierId: string): Promise<void> {
    const key = { carrierId, number: '' };
    const log = await this.read(key);
    log.countCall();
    await this.save(key, log);
  }
}
