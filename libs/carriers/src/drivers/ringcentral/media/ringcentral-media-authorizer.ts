import { Injectable } from '@nestjs/common';
import { Batcher, MINUTE } from '#platform';
import { MediaDownloadError } from '../../../media/media-downloader.js';
import {
  ALLOWANCE_SPENT,
  RingCentralConnectionsService,
  type UsableConnection,
} from '../connection/ringcentral-connections.service.js';
import { RingCentralTokenRefresher } from '../connection/ringcentral-token-refresher.js';
import { OTHER_CALLS, RingCentralSenderLogsService } from '../sending/ringcentral-sender-logs.service.js';
import { isOwnHost } from './is-own-host.js';

/**
 * Gives the access token for fetching a file of an inbound MMS. RingCentral counts such a fetch in the same rate limit
 * as sends, so it is counted with them, and is refused for now if the limit has no room.
 */
@Injectable()
export class RingCentralMediaAuthorizer {
  /** The fetches of one carrier are counted a batch at a time, so that they do not overwrite each other's count. */
  private readonly counter = new Batcher<UsableConnection, boolean>((batch) => this.countFetches(batch));

  constructor(
    private readonly connections: RingCentralConnectionsService,
    private readonly refresher: RingCentralTokenRefresher,
    private readonly logs: RingCentralSenderLogsService,
  ) {}

  /** Throws if the fetch must be tried again later. */
  async headersFor(carrierId: string, url: URL): Promise<Record<string, string>> {
    const connection = await this.connections.requireUsable({ carrierId });
    if (!isOwnHost(connection.app.baseUrl, url)) return {};
    const token = await this.refresher.getAccessToken(connection);
    if (!(await this.counter.add(connection, carrierId)))
      throw new MediaDownloadError(ALLOWANCE_SPENT, false);
    return { authorization: `Bearer ${token}` };
  }

  /** Returns whether each fetch may be made now. */
  private async countFetches(batch: UsableConnection[]): Promise<boolean[]> {
    const [connection] = batch;
    if (!connection) return [];
    const key = { carrierId: connection.carrierId, number: OTHER_CALLS };
    const log = await this.logs.read(key);
    const roomAt = (): number => Math.max(log.nextRoomAt(1), connection.groupPauses.medium?.until ?? 0);
    const allowed = batch.map(() => {
      const hasRoom = roomAt() <= Date.now();
      if (hasRoom) log.countCall();
      return hasRoom;
    });
    // Queued sends would take each call as it came free. They are held until a fetch gets through, or a minute longer.
    await this.logs.save(key, log, allowed.includes(false) ? roomAt() + MINUTE : undefined);
    return allowed;
  }
}
