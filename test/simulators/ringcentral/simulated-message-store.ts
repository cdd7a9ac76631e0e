import { randomInt, randomUUID } from 'node:crypto';
import type { Request } from 'express';
import type { Reply } from '../scripted-api.js';
import { ringCentralError } from './errors.js';

export interface Attachment {
  id: number;
  type: 'Text' | 'MmsAttachment';
  uri: string;
  contentType: string;
  size: number;
}

export interface StoredMessage {
  id: number;
  type: 'SMS';
  direction: 'Inbound' | 'Outbound';
  from: { phoneNumber: string };
  to: { phoneNumber: string; target?: boolean }[];
  subject: string;
  messageStatus: string;
  deliveryErrorCode?: string;
  attachments?: Attachment[];
  creationTime: string;
  lastModifiedTime: string;
}

const DAY_MS = 86_400_000;

/**
 * Simulates an extension's message store, which holds its inbound and outbound messages. It can be read in two ways: as
 * a list by date, and as a sync, where a full sync (FSync) gives a token and an incremental one (ISync) gives what
 * changed since that token.
 */
export class SimulatedMessageStore {
  readonly records: StoredMessage[] = [];
  /** The most records that one sync returns. A sync has no pages. */
  syncLimit = 250;
  private nextId = randomInt(1e12, 2e12);
  private readonly changes: StoredMessage[] = [];
  private readonly syncTokens = new Map<string, { seen: number; dateFrom: string }>();

  add(fields: Pick<StoredMessage, 'direction' | 'from' | 'to' | 'subject' | 'messageStatus'>) {
    const now = new Date().toISOString();
    const record: StoredMessage = {
      id: this.nextId++,
      type: 'SMS',
      creationTime: now,
      lastModifiedTime: now,
      ...fields,
    };
    this.records.push(record);
    this.changes.push(record);
    return record;
  }

  update(record: StoredMessage, messageStatus: string, deliveryErrorCode?: string) {
    Object.assign(record, { messageStatus, deliveryErrorCode, lastModifiedTime: new Date().toISOString() });
    this.changes.push(record);
  }

  /** Returns the messages created at or after a time, newest first. */
  since(dateFrom = new Date(Date.now() - DAY_MS).toISOString()) {
    return this.records.filter(({ creationTime }) => creationTime >= dateFrom).reverse();
  }

  sync(request: Request): Reply {
    const { syncType, syncToken, dateFrom } = request.query as Record<string, string>;
    if (syncType === 'FSync') return this.syncReply(syncType, dateFrom, this.since(dateFrom));

    const known = this.syncTokens.get(syncToken);
    if (!known) return ringCentralError(400, 'MSG-333', 'Sync token is invalid');
    const changed = new Set(this.changes.slice(known.seen));
    const records = this.since(known.dateFrom).filter((record) => changed.has(record));
    if (records.length > this.syncLimit) return ringCentralError(400, 'MSG-333', 'Too many changes');
    return this.syncReply(syncType, known.dateFrom, records);
  }

  private syncReply(syncType: string, dateFrom: string, records: StoredMessage[]): Reply {
    const syncToken = randomUUID();
    this.syncTokens.set(syncToken, { seen: this.changes.length, dateFrom });
    const olderRecordsExist = records.length > this.syncLimit;
    return {
      status: 200,
      body: {
        records: records.slice(0, this.syncLimit),
        syncInfo: { syncType, syncToken, syncTime: new Date().toISOString(), olderRecordsExist },
      },
    };
  }
}
