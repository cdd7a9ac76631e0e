import { messageIdOf, type PayloadSource } from '../deliveries/plain-status-delivery.js';
import type { WebhookDelivery } from '../deliveries/webhook-delivery.entity.js';
import type { OutboxSlice } from './outbox-slice.entity.js';

/** A delivery that is due, from the log or from the outbox. */
export interface DueDelivery extends PayloadSource, Pick<WebhookDelivery, 'failures'> {
  readonly dueAt: Date;
  /** Whether it has succeeded before, and is due only because it was replayed. */
  readonly hasSucceeded?: boolean;
  /** Its place in the outbox, if that is where it waits. */
  readonly sliceId?: number;
  readonly position?: number;
}

/** A row as JSON gives it, with its times as text. */
type AsJson<Row> = { [Field in keyof Row]: Row[Field] extends Date ? string : Row[Field] };

export interface DueRows {
  readonly logged: AsJson<DueDelivery>[];
  readonly slices: AsJson<Omit<OutboxSlice, 'endpointId'>>[];
}

/** Returns the `limit` deliveries that have been due longest, leaving out those in `exceptIds`. */
export function pickDueDeliveries(
  { logged, slices }: DueRows,
  exceptIds: ReadonlySet<string>,
  limit: number,
): DueDelivery[] {
  const due = logged.map((row): DueDelivery => ({
    ...row,
    createdAt: new Date(row.createdAt),
    dueAt: new Date(row.dueAt),
  }));
  for (const { id: sliceId, messageStatus, createdAt: time, done, deliveryIds, carrierRefs } of slices) {
    const createdAt = new Date(time);
    deliveryIds.forEach((id, position) => {
      if (done[position] === '1' || exceptIds.has(id)) return;
      const [messageId, carrierRef] = [messageIdOf(id), carrierRefs[position] ?? null];
      due.push({
        id,
        payload: null,
        failures: 0,
        messageId,
        messageStatus,
        carrierRef,
        createdAt,
        dueAt: createdAt,
        sliceId,
        position,
      });
    });
  }
  return due.sort((a, b) => a.dueAt.getTime() - b.dueAt.getTime()).slice(0, limit);
}
