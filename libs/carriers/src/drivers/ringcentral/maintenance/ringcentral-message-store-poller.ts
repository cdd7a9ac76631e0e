import { Injectable } from '@nestjs/common';
import { ExtensionRegistry, HOUR } from '#platform';
import { CARRIER_EVENTS } from '../../../carrier-events.js';
import { jsonOf, objectOf, stringOf } from '../../../http-helpers/http-replies.js';
import { readAllPages, recordsOf } from '../api/account.js';
import { RingCentralApiClient } from '../api/ringcentral-api-client.js';
import { bodyOrThrow } from '../api/ringcentral-error.js';
import { type ApiCall, EXTENSION_PATH } from '../api/ringcentral-http-client.js';
import { RingCentralConnectionsRepository } from '../connection/ringcentral-connections.repository.js';
import type { DecryptedConnection } from '../connection/ringcentral-connections.service.js';
import { inboundMessageOf, receiptOf } from '../message-store-records.js';

/**
 * How far a search reaches back before the last poll. The store is searched by when a message was created, and its
 * status can change for some hours after that.
 */
const LOOK_BACK_MS = 6 * HOUR;

interface StoreChanges {
  readonly records: Record<string, unknown>[];
  readonly syncToken: string | null;
}

/**
 * Polls the message store, RingCentral's history of a user's messages, for what has changed: delivery statuses, and
 * inbound messages whose webhook events were missed. It asks for an incremental sync (`ISync`) while it has a valid
 * sync token, and otherwise for a full one (`FSync`).
 */
@Injectable()
export class RingCentralMessageStorePoller {
  constructor(
    private readonly api: RingCentralApiClient,
    private readonly connectionsRepository: RingCentralConnectionsRepository,
    private readonly extensions: ExtensionRegistry,
  ) {}

  async poll(connection: DecryptedConnection): Promise<void> {
    const { carrierId, syncToken: known, readFrom } = connection;
    const call = this.api.forConnection(connection);
    const readUntil = new Date();
    const since = new Date(Math.max(readFrom.getTime(), connection.readUntil.getTime() - LOOK_BACK_MS));
    const { records, syncToken } =
      (known === null ? undefined : await requestSync(call, { syncType: 'ISync', syncToken: known })) ??
      (await readSince(call, since));

    const events = this.extensions.one(CARRIER_EVENTS);
    await Promise.all(
      records
        .flatMap((record) => receiptOf(record) ?? [])
        .map((receipt) => events.onReceipt(carrierId, receipt)),
    );
    // Inbound messages are stored oldest first and one by one, so that a STOP and a later START keep their order.
    for (const record of records.toSorted((a, b) => createdAt(a) - createdAt(b))) {
      const message = inboundMessageOf(connection.carrier, record);
      if (message)
        await events.onInbound(carrierId, {
          ...message,
          receivedAt: new Date(createdAt(record) || Date.now()),
        });
    }
    await this.connectionsRepository.update(connection, { syncToken, readUntil });
  }
}

/**
 * Reads all records since a time. A full sync gives a token for the next poll, but it has no pages, so if it is cut
 * short the records are read from the paged list instead.
 */
async function readSince(call: ApiCall, since: Date): Promise<StoreChanges> {
  const filters = { messageType: 'SMS', dateFrom: since.toISOString() };
  const full = await requestSync(call, { syncType: 'FSync', ...filters });
  if (full && !full.isPartial) return full;
  return {
    records: await readAllPages(call, `${EXTENSION_PATH}/message-store`, filters),
    syncToken: full?.syncToken ?? null,
  };
}

/** Returns undefined if RingCentral refuses to sync, as when the token is too old or too much has changed. */
async function requestSync(
  call: ApiCall,
  query: Record<string, string>,
): Promise<(StoreChanges & { isPartial: boolean }) | undefined> {
  const reply = await call('GET', `${EXTENSION_PATH}/message-sync?${new URLSearchParams(query).toString()}`);
  if (reply.status === 400 || reply.status === 404) return undefined;
  const { syncToken, olderRecordsExist } = objectOf(bodyOrThrow(reply).syncInfo);
  return {
    records: recordsOf(jsonOf(reply).records),
    syncToken: stringOf(syncToken) ?? null,
    isPartial: olderRecordsExist === true,
  };
}

function createdAt({ creationTime }: Record<string, unknown>): number {
  return Date.parse(String(creationTime)) || 0;
}
