import { Injectable } from '@nestjs/common';
import { arrayLiteral, DatabaseService, PartitionService, type RowOf, type Tx } from '#platform';
import { findByIds } from '../ids/find-by-ids.js';
import { EVENT_COLUMNS, STATE_COLUMNS } from '../message-columns.js';
import { oldestCreatedAtOf } from '../message.entity.js';
import { type PackedTimeline, packTimeline } from '../timeline-packing.js';
import type { MessageSnapshot, MessageStateMachine } from './message-state-machine.js';

/** Nearly always the one ref that a sent message awaits is its `carrier_ref`, and is then not stored again. */
export const PENDING_REFS = 'coalesce(pending_refs, ARRAY[carrier_ref])';

/** The driver reads JSON faster than an array. */
const READ = `
  SELECT ${EVENT_COLUMNS.except('pendingRefs').selectList},
    CASE WHEN status = 'sent' THEN to_json(${PENDING_REFS}) END AS "pendingRefs", leased_until IS NOT NULL AS "inFlight", NULL AS "dueAt", xmin AS version
  FROM messages WHERE id = ANY ($1) AND created_at >= $2`;

/** Rows are locked in the order of their ids, so two batches cannot deadlock. */
const LOCK = `${READ} ORDER BY id FOR NO KEY UPDATE`;

const SNAPSHOT_FIELDS = STATE_COLUMNS.with<Pick<MessageSnapshot, 'id' | 'version' | 'inFlight' | 'dueAt'>>({
  id: 'text',
  version: 'xid',
  inFlight: 'boolean',
  dueAt: 'timestamptz',
});
const SAVED_FIELDS = SNAPSHOT_FIELDS.with<PackedTimeline & Pick<MessageStateMachine, 'revealedBody'>>({
  entries: 'jsonb',
  deliveredAt: 'timestamptz',
  revealedBody: 'text',
});

const extendSnapshot = SNAPSHOT_FIELDS.extender();

function toSavedRow({
  message,
  timelineEntries,
  revealedBody,
}: MessageStateMachine): RowOf<typeof SAVED_FIELDS> {
  const { pendingRefs: refs, carrierRef } = message;
  const { entries, deliveredAt } = packTimeline(timelineEntries);
  return extendSnapshot(message, {
    entries,
    deliveredAt,
    revealedBody,
    pendingRefs: refs?.length === 1 && refs[0] === carrierRef ? null : refs,
  });
}

/** Once a timeline has over 100 entries, each write drops one from its middle, so that it keeps its start and its end. */
const SAVE = `
  WITH saved AS (
    UPDATE messages SET ${STATE_COLUMNS.assignmentsFrom('next')},
      due_at = CASE WHEN next.lane IS NOT NULL THEN coalesce("dueAt", due_at) END,
      leased_until = CASE WHEN "inFlight" THEN leased_until END,
      body = coalesce("revealedBody", body), sealed_body = CASE WHEN next.lane IS NOT NULL THEN sealed_body END,
      timeline = CASE WHEN entries IS NULL THEN timeline
        WHEN jsonb_array_length(timeline) > 100 THEN timeline - 50 || entries ELSE timeline || entries END,
      delivered_at = coalesce("deliveredAt", delivered_at), updated_at = now()
    FROM ${SAVED_FIELDS.unnestAs('next', 3)}
    WHERE messages.id = next.id AND messages.id = ANY ($1) AND created_at >= $2 AND messages.xmin = version
    RETURNING 1)
  SELECT count(*), pg_current_xact_id()::xid AS version FROM saved`;

/** Reads messages for the state machine and writes them back, with one statement each way for a whole batch. */
@Injectable()
export class MessageStateRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly partitions: PartitionService,
  ) {}

  read(tx: Tx, ids: readonly string[]): Promise<MessageSnapshot[]> {
    return this.select(tx, READ, ids);
  }

  lock(tx: Tx, ids: readonly string[]): Promise<MessageSnapshot[]> {
    return this.select(tx, LOCK, ids);
  }

  /**
   * Saves what the machines have changed, and gives their snapshots the new version. Returns false if a row has been
   * changed since its snapshot was taken, in which case the transaction must roll back.
   */
  async save(tx: Tx, changed: readonly MessageStateMachine[]): Promise<boolean> {
    const rows = changed.map(toSavedRow).sort((a, b) => (a.id < b.id ? -1 : 1));
    const { from } = this.partitions.rangeAround(
      'messages',
      oldestCreatedAtOf(changed.map(({ message }) => message)),
    );
    const values = [arrayLiteral(rows.map(({ id }) => id)), from, ...SAVED_FIELDS.toArrays(rows)];
    const [saved] = await this.database.query<{ count: number; version: string }>(SAVE, values, tx);
    if (saved?.count !== rows.length) return false;
    for (const { message } of changed) message.version = saved.version;
    return true;
  }

  private select(tx: Tx, statement: string, ids: readonly string[]): Promise<MessageSnapshot[]> {
    return findByIds(this.partitions, ids, (values) =>
      this.database.query<MessageSnapshot>(statement, values, tx),
    );
  }
}
