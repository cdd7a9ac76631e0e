import { Injectable } from '@nestjs/common';
import type { MessageEvent } from '#messages';
import { DatabaseService, deleteInBatches, type Tx } from '#platform';
import { OwedSegmentReceipt } from './owed-segment-receipt.entity.js';

const INSERT = `
  INSERT INTO smpp_part_receipts (text_id, id, registered_delivery, send_at)
  SELECT $1, id, "registeredDelivery", $3 FROM json_to_recordset($2) AS given (id text, "registeredDelivery" int)
  ON CONFLICT DO NOTHING`;

const TAKE_BY_MESSAGES = `
  DELETE FROM smpp_part_receipts part USING unnest($1::text[], $2::text[]) AS message (id, reference) WHERE text_id = message.reference
  RETURNING message.id AS "messageId", part.id, registered_delivery AS "registeredDelivery"`;

/** The id that we answered a submit_sm with, and the outcomes that its sender asked to get a receipt for. */
export type ReceiptRequest = Pick<OwedSegmentReceipt, 'id' | 'registeredDelivery'>;

/** Stores the delivery receipts that are owed for the earlier parts of concatenated messages. */
@Injectable()
export class OwedSegmentReceiptsRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Stores the requests of the parts whose message will have `bufferId` as its `reference`. It is safe to repeat. */
  async insert(bufferId: string, parts: readonly ReceiptRequest[], sendAt: Date): Promise<void> {
    if (parts.length > 0) await this.database.query(INSERT, [bufferId, JSON.stringify(parts), sendAt]);
  }

  /** Deletes the requests that belong to these messages, and returns them. */
  takeByMessages(
    tx: Tx,
    messages: readonly Pick<MessageEvent, 'id' | 'reference'>[],
  ): Promise<(ReceiptRequest & { messageId: string })[]> {
    return this.database.query(
      TAKE_BY_MESSAGES,
      [messages.map(({ id }) => id), messages.map(({ reference }) => reference)],
      tx,
    );
  }

  /** Deletes the requests that no outcome has claimed within 30 days, as when the message was refused. */
  deleteOrphaned(stop: AbortSignal): Promise<void> {
    const orphaned = `send_at < now() - interval '30 days'`;
    return deleteInBatches(this.database, { table: 'smpp_part_receipts', where: orphaned }, stop);
  }
}
