import { Injectable } from '@nestjs/common';
import { Batcher, DatabaseService, hexId, sha256 } from '#platform';
import type { MessagePart, PartPosition } from '#smpp';
import type { ConcatenatedMessageBuffer } from './concatenated-message-buffer.entity.js';

const BUFFER_ID = hexId('textId', 'part_', 16);
const COLUMNS = 'id, owner_id AS "ownerId", sender AS "from", recipient AS "to", parts';

/** Returns no row if the text already has another part in this place. */
const ADD = `
  INSERT INTO smpp_long_texts AS text (id, slot, side, owner_id, sender, recipient, parts, give_up_at)
  VALUES ($1, $2, $3, $4, $5, $6, jsonb_build_object($7::text, $8::jsonb), now() + interval '10 minutes')
  ON CONFLICT (slot) DO UPDATE SET parts = text.parts || excluded.parts, give_up_at = excluded.give_up_at
    WHERE coalesce(text.parts -> $7::text = $8::jsonb, true)
  RETURNING ${COLUMNS}`;

const TAKE_BACK = 'UPDATE smpp_long_texts SET parts = parts - $2::text WHERE id = $1';

const DISPLACE = 'UPDATE smpp_long_texts SET slot = NULL, give_up_at = now() WHERE slot = $1';

/** No part joins a text once it is taken here. It is taken again if this worker dies. */
const TAKE_OVERDUE = `
  UPDATE smpp_long_texts SET slot = NULL, give_up_at = now() + interval '30 seconds' WHERE id IN (
    SELECT id FROM smpp_long_texts WHERE side = $1 AND give_up_at <= now() LIMIT 500 FOR UPDATE SKIP LOCKED)
  RETURNING ${COLUMNS}`;

type Row = Pick<ConcatenatedMessageBuffer, 'id' | 'ownerId' | 'from' | 'to' | 'parts'>;

export interface StoredSegment extends MessagePart {
  readonly sequence: number;
  readonly registeredDelivery?: number;
}

export interface ConcatenatedMessage extends Omit<Row, 'parts'> {
  /** Those that have come, in order. */
  readonly parts: readonly StoredSegment[];
}

interface IncomingPart extends Pick<ConcatenatedMessageBuffer, 'side' | 'ownerId' | 'from' | 'to'> {
  /** For an owner that shares an account with others: what the parts of one text have in common in its place. */
  readonly accountId?: string;
  readonly position: PartPosition;
  readonly part: Omit<StoredSegment, 'sequence'>;
}

/** Keeps the parts of long texts in the database until they are whole, whichever process each comes to. */
@Injectable()
export class SegmentReassemblyService {
  /** One at a time for each slot, since a sender may use a reference again straight away. */
  private readonly slotQueue = new Batcher<() => Promise<string>, string>(
    (steps) => Promise.all(steps.map((step) => step())),
    1,
  );

  constructor(private readonly database: DatabaseService) {}

  /**
   * Stores a part, and resolves with its text's id. A text that is now whole goes to `onWhole`, which must be
   * safe to repeat. If that throws the other parts are kept, so that the sender can repeat this one or all.
   */
  addPart(
    incoming: IncomingPart,
    onComplete: (message: ConcatenatedMessage) => Promise<void>,
  ): Promise<string> {
    const { ownerId, accountId = ownerId, from, to, position } = incoming;
    const slot = sha256(JSON.stringify([accountId, from, to, position.reference, position.total]));
    return this.slotQueue.add(async () => {
      const message = await this.storePart(slot, incoming);
      if (message.parts.length < position.total) return message.id;
      await this.handleAndDelete(message, (complete) =>
        onComplete(complete).catch(async (error: unknown) => {
          await this.database.query(TAKE_BACK, [message.id, position.sequence]);
          throw error;
        }),
      );
      return message.id;
    }, slot);
  }

  /** Hands over the texts that will get no more parts. */
  async processOverdue(
    side: ConcatenatedMessageBuffer['side'],
    onOverdue: (message: ConcatenatedMessage) => Promise<void>,
  ): Promise<void> {
    const rows = await this.database.query<Row>(TAKE_OVERDUE, [side]);
    for (const row of rows) await this.handleAndDelete(toConcatenatedMessage(row), onOverdue);
  }

  private async storePart(
    slot: string,
    { side, ownerId, from, to, position, part }: IncomingPart,
  ): Promise<ConcatenatedMessage> {
    const stored = JSON.stringify({ ...part, bytes: part.bytes.toString('base64') });
    const values = [BUFFER_ID.create(), slot, side, ownerId, from, to, position.sequence, stored];
    for (;;) {
      const [row] = await this.database.query<Row>(ADD, values);
      if (row) return toConcatenatedMessage(row);
      await this.database.query(DISPLACE, [slot]);
    }
  }

  private async handleAndDelete(
    message: ConcatenatedMessage,
    handle: (message: ConcatenatedMessage) => Promise<void>,
  ): Promise<void> {
    await handle(message);
    await this.database.query('DELETE FROM smpp_long_texts WHERE id = $1', [message.id]);
  }
}

function toConcatenatedMessage({ parts, ...message }: Row): ConcatenatedMessage {
  // An object lists whole-number keys in ascending order.
  const inOrder = Object.entries(parts).map(([sequence, part]) => ({
    ...part,
    sequence: Number(sequence),
    bytes: Buffer.from(part.bytes, 'base64'),
  }));
  return { ...message, parts: inOrder };
}
