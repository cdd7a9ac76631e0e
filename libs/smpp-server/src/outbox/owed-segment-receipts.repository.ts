import { Injectable } from '@nestjs/common';
import { DatabaseService, deleteInBatches, type Tx } from '#platform';
import { OwedSegmentReceipt } from './owed-segment-receipt.entity.js';

const INSERT = `
  INSERT INTO smpp_part_receipts (text_id, id, registered_delivery, send_at)
  SELECT $1, id, "registeredDelivery", $3 FROM json_to_recordset($2) AS given (id text, "registeredDelivery" int)
  ON CONFLICT DO NOTHING`;

const TAKE_BY_MESSAGE_IDS = `
  DELETE FROM smpp_part_receipts part USING messages WHERE messages.id = ANY ($1) AND text_id = messages.reference
  RETURNING messages.id AS "messageId", part.id, registered_delivery AS "registeredDelivery"`;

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
  takeByMessageIds(
    tx: Tx,
    messageIds: readonly string[],
  ): Promise<(ReceiptRequest & { messageId: string })[]> {
    return this.database.query(TAKE_BY_MESSAGE_IDS, [messageIds], tx);
  }

  /** Deletes the requests that no outcome has claimed within 30 days, as when the message was refused. */
  deleteOrphaned(stop: AbortSignal): Promise<void> {
    const orphaned = `send_at < now() - interval '30 days'`;
    return deleteInBatches(this.database, { table: 'smpp_part_receipts', where: orphaned }, stop);
  }
}
