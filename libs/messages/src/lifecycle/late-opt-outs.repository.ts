import { Injectable } from '@nestjs/common';
import type { DeliveryReceipt } from '#carriers';
import { ERASED } from '#erasures';
import { DatabaseService, PartitionService, type Tx } from '#platform';
import { findByIds } from '../ids/find-by-ids.js';
import { EVENT_COLUMNS } from '../message-columns.js';
import type { StoredTimelineEntry } from '../timeline.js';
import type { MessageEvent } from './message-event.js';

/** A message whose `error` is the receipt's has failed by that very receipt, and its opt-out was recorded then. */
const ADD_TO_TIMELINE = `
  UPDATE messages SET timeline = timeline || $6, updated_at = now()
  WHERE id = ANY ($1) AND created_at >= $2 AND carrier_id = $3 AND status IN ('sent', 'delivered', 'failed')
    AND error IS DISTINCT FROM $4 AND NOT timeline @> $5 AND recipient <> $7
  RETURNING ${EVENT_COLUMNS.selectList}, updated_at AS at, true AS "wasSent", true AS "optedOut"`;

/** Notes an opt-out that a delivery receipt reports too late to change its message's status. */
@Injectable()
export class LateOptOutsRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly partitions: PartitionService,
  ) {}

  /** Returns the message only the first time, so that a receipt which is repeated after a START does not undo it. */
  addToTimeline(
    tx: Tx,
    carrierId: string,
    messageId: string,
    { error, code }: DeliveryReceipt,
  ): Promise<MessageEvent[]> {
    const step = { type: 'receipt', detail: 'The recipient has opted out' } as const;
    const entry: StoredTimelineEntry = { ...step, at: Date.now(), carrierId, code };
    const rest = [carrierId, error ?? '', JSON.stringify([step]), JSON.stringify([entry]), ERASED];
    return findByIds(this.partitions, [messageId], (values) =>
      this.database.query<MessageEvent>(ADD_TO_TIMELINE, [...values, ...rest], tx),
    );
  }
}
