import { Injectable, Logger } from '@nestjs/common';
import { OutageLogger } from '#platform';
import { RingCentralSenderLog } from './ringcentral-sender-log.js';
import { RingCentralSendersRepository, type SenderKey } from './ringcentral-senders.repository.js';

/** Stands for a number in the log of the calls that are not sends, but are in the same rate-limit group. */
export const OTHER_CALLS = '';

/**
 * Loads and saves each number's `RingCentralSenderLog`. A log is loaded with the calls of the same user's other
 * numbers, even on the tenant's other carriers, because they all share that user's rate limit.
 */
@Injectable()
export class RingCentralSenderLogsService {
  private readonly outage = new OutageLogger(
    new Logger(RingCentralSenderLogsService.name),
    "Storing a sender's count",
  );

  constructor(private readonly senders: RingCentralSendersRepository) {}

  async read({ carrierId, number }: SenderKey): Promise<RingCentralSenderLog> {
    const rows = await this.senders.findBySameUser(carrierId);
    const own = rows.find((row) => row.carrierId === carrierId && row.number === number);
    return new RingCentralSenderLog(
      own,
      rows.filter((row) => row !== own),
    );
  }

  /** Saves a log. It never throws, since the outcome of the send matters more than the count. */
  async save(key: SenderKey, log: RingCentralSenderLog, heldUntil = log.nextRoomAt(1)): Promise<void> {
    await this.senders.upsert({ ...key, ...log.toRow(heldUntil) }).catch(this.outage.logFailure);
  }

  /** Finds the numbers that are waiting for room in the rate limit. */
  findHeldNumbers(carrierId: string): Promise<string[]> {
    return this.senders.findHeldNumbers(carrierId);
  }

  /** Counts a call that is not a send, but is in the same rate-limit group as sends. */
  async countOtherCall(carrierId: string): Promise<void> {
    const key = { carrierId, number: OTHER_CALLS };
    const log = await this.read(key);
    log.countCall();
    await this.save(key, log);
  }
}
