import { Injectable } from '@nestjs/common';
import { DatabaseService, hexId } from '#platform';
import { ConcatenatedMessageBuffer } from './concatenated-message-buffer.entity.js';

const BUFFER_ID = hexId('textId', 'part_', 16);
const COLUMNS = 'id, owner_id AS "ownerId", sender AS "from", recipient AS "to", parts';

const ADD_PART = `
  INSERT INTO smpp_long_texts AS text (id, slot, side, owner_id, sender, recipient, parts, give_up_at)
  VALUES ($1, $2, $3, $4, $5, $6, jsonb_build_object($7::text, $8::jsonb), now() + interval '10 minutes')
  ON CONFLICT (slot) DO UPDATE SET parts = text.parts || excluded.parts, give_up_at = excluded.give_up_at
    WHERE coalesce(text.parts -> $7::text = $8::jsonb, true)
  RETURNING ${COLUMNS}`;

const REMOVE_PART = 'UPDATE smpp_long_texts SET parts = parts - $2::text WHERE id = $1';

const VACATE_SLOT = 'UPDATE smpp_long_texts SET slot = NULL, give_up_at = now() WHERE slot = $1';

const CLAIM_OVERDUE = `
  UPDATE smpp_long_texts SET slot = NULL, give_up_at = now() + interval '30 seconds' WHERE id IN (
    SELECT id FROM smpp_long_texts WHERE side = $1 AND give_up_at <= now() LIMIT 500 FOR UPDATE SKIP LOCKED)
  RETURNING ${COLUMNS}`;

export type BufferRow = Pick<ConcatenatedMessageBuffer, 'id' | 'ownerId' | 'from' | 'to' | 'parts'>;

interface NewPart extends Pick<ConcatenatedMessageBuffer, 'side' | 'ownerId' | 'from' | 'to'> {
  readonly slot: string;
  readonly sequence: number;
  readonly part: ConcatenatedMessageBuffer['parts'][string];
}

@Injectable()
export class ConcatenatedMessageBuffersRepository {
  constructor(private readonly database: DatabaseService) {}

  /**
   * Adds a part to the buffer in its slot, or starts one, and gives the buffer 10 more minutes. Returns undefined, and
   * changes nothing, if the buffer already has a different part with this sequence number.
   */
  async addPart({ slot, side, ownerId, from, to, sequence, part }: NewPart): Promise<BufferRow | undefined> {
    const values = [BUFFER_ID.create(), slot, side, ownerId, from, to, sequence, JSON.stringify(part)];
    const [row] = await this.database.query<BufferRow>(ADD_PART, values);
    return row;
  }

  async removePart(id: string, sequence: number): Promise<void> {
    await this.database.query(REMOVE_PART, [id, sequence]);
  }

  /** Frees a slot for a new message. The buffer that was in it becomes overdue at once. */
  async vacateSlot(slot: string): Promise<void> {
    await this.database.query(VACATE_SLOT, [slot]);
  }

  /**
   * Claims the buffers whose time is up. They lose their slots, so that no part joins them any more. A buffer is
   * overdue again after 30 seconds, in case this worker dies before deleting it.
   */
  claimOverdue(side: ConcatenatedMessageBuffer['side']): Promise<BufferRow[]> {
    return this.database.query<BufferRow>(CLAIM_OVERDUE, [side]);
  }

  async delete(id: string): Promise<void> {
    await this.database.query('DELETE FROM smpp_long_texts WHERE id = $1', [id]);
  }
}
