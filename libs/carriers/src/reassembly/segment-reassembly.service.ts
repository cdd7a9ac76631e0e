import { Injectable } from '@nestjs/common';
import { Batcher, sha256 } from '#platform';
import type { MessagePart, PartPosition } from '#smpp';
import type { ConcatenatedMessageBuffer } from './concatenated-message-buffer.entity.js';
import {
  type BufferRow,
  ConcatenatedMessageBuffersRepository,
} from './concatenated-message-buffers.repository.js';

export interface StoredSegment extends MessagePart {
  readonly sequence: number;
  readonly registeredDelivery?: number;
  /** The carrier's id for the part, if it gives one. */
  readonly ref?: string;
}

export interface ConcatenatedMessage extends Omit<BufferRow, 'parts'> {
  /** The parts that have arrived, in order. */
  readonly parts: readonly StoredSegment[];
}

interface IncomingPart extends Pick<ConcatenatedMessageBuffer, 'side' | 'ownerId' | 'from' | 'to'> {
  /** Set if several owners share one SMPP account. Parts are then matched by this id instead of by `ownerId`. */
  readonly accountId?: string;
  readonly position: PartPosition;
  readonly part: Omit<StoredSegment, 'sequence'>;
}

/**
 * Joins the parts of concatenated messages, which are bodies too long for one SMS. The parts may arrive in any order
 * and at different processes, so they are kept in the database until the message is complete or its time is up.
 */
@Injectable()
export class SegmentReassemblyService {
  /** Handles the parts of each slot one at a time, since a sender may use a reference again straight away. */
  private readonly slotQueue = new Batcher<() => Promise<string>, string>(
    (steps) => Promise.all(steps.map((step) => step())),
    { maxSize: 1 },
  );

  constructor(private readonly buffers: ConcatenatedMessageBuffersRepository) {}

  /**
   * Stores a part, and resolves with the id of its buffer. If that completes the message, it goes to `onComplete`,
   * which must be safe to repeat. If `onComplete` throws, this part is removed and the others are kept, so that the
   * sender can repeat either this part or all of them.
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
          await this.buffers.removePart(message.id, position.sequence);
          throw error;
        }),
      );
      return message.id;
    }, slot);
  }

  /** Passes each message that will get no more parts to `onOverdue`, and then deletes its buffer. */
  async processOverdue(
    side: ConcatenatedMessageBuffer['side'],
    onOverdue: (message: ConcatenatedMessage) => Promise<void>,
  ): Promise<void> {
    const rows = await this.buffers.claimOverdue(side);
    for (const row of rows) await this.handleAndDelete(toConcatenatedMessage(row), onOverdue);
  }

  private async storePart(
    slot: string,
    { side, ownerId, from, to, position, part }: IncomingPart,
  ): Promise<ConcatenatedMessage> {
    const stored = { ...part, bytes: part.bytes.toString('base64') };
    const newPart = { slot, side, ownerId, from, to, sequence: position.sequence, part: stored };
    for (;;) {
      const row = await this.buffers.addPart(newPart);
      if (row) return toConcatenatedMessage(row);
      // A different part has this place already, so the sender has reused the reference for a new message.
      await this.buffers.vacateSlot(slot);
    }
  }

  private async handleAndDelete(
    message: ConcatenatedMessage,
    handle: (message: ConcatenatedMessage) => Promise<void>,
  ): Promise<void> {
    await handle(message);
    await this.buffers.delete(message.id);
  }
}

function toConcatenatedMessage({ parts, ...message }: BufferRow): ConcatenatedMessage {
  // No sort is needed: an object lists its whole-number keys in ascending order.
  const inOrder = Object.entries(parts).map(([sequence, part]) => ({
    ...part,
    sequence: Number(sequence),
    bytes: Buffer.from(part.bytes, 'base64'),
  }));
  return { ...message, parts: inOrder };
}
