import { Injectable } from '@nestjs/common';
import { CommitHorizonRepository, START_OF_TIME } from '#erasures';
import { DatabaseService, HOUR, MINUTE, PeriodicTask, SECOND, type Tx } from '#platform';
import { MessageBlanker } from '../message-blanker.js';
import { MessageContentsRepository, type MessageOutline } from '../message-contents.repository.js';
import { MessagesToForgetRepository } from '../messages-to-forget.repository.js';
import { type RedactingTenant, RedactionCursorsRepository } from './redaction-cursors.repository.js';

const CHUNK_SIZE = 250;
/** How long past its time an inbound message is kept for a webhook or an SMPP client that has not taken it yet. */
const LONGEST_HOLD_MS = HOUR;

/**
 * Enforces each tenant's `redactAfterSeconds`. It follows the tenant's messages from behind, in the order of their
 * creation, so sending does no work for it, and messages from before the setting are covered like any other.
 */
@Injectable()
export class RedactionTask {
  constructor(
    private readonly database: DatabaseService,
    private readonly commits: CommitHorizonRepository,
    private readonly cursors: RedactionCursorsRepository,
    private readonly toForget: MessagesToForgetRepository,
    private readonly contents: MessageContentsRepository,
    private readonly blanker: MessageBlanker,
  ) {}

  /** The tenants take turns, one chunk each, so that one with years of history does not hold up the others. */
  @PeriodicTask({ name: 'Redacting messages', everyMs: SECOND, exclusive: true })
  async run(stop: AbortSignal): Promise<void> {
    let hasMore = await this.cursors.isInUse();
    while (hasMore) {
      hasMore = false;
      const { now, horizon } = await this.commits.read();
      for (const tenant of await this.cursors.findTenantsWithWork(now, horizon)) {
        if (stop.aborted) return;
        const hasMoreToList = await this.database.transaction((tx) =>
          this.listNext(tx, tenant, now, horizon),
        );
        const hasMoreDue = await this.database.transaction((tx) => this.redactDue(tx, tenant, now.getTime()));
        hasMore ||= hasMoreToList || hasMoreDue;
      }
    }
  }

  private async listNext(
    tx: Tx,
    { tenantId, seconds, listedUntil }: RedactingTenant,
    now: Date,
    horizon: Date,
  ): Promise<boolean> {
    const until = new Date(Math.min(now.getTime() - seconds * SECOND, horizon.getTime()));
    const window = { tenantId, after: listedUntil ?? START_OF_TIME, until, size: CHUNK_SIZE };
    const { last, isFull } = await this.toForget.listUnredacted(tx, window);
    if (last) await this.cursors.save(tx, tenantId, last);
    return isFull;
  }

  private async redactDue(tx: Tx, { tenantId, seconds }: RedactingTenant, now: number): Promise<boolean> {
    const dueUntil = now - seconds * SECOND;
    const keys = await this.toForget.findDue(tx, tenantId, new Date(dueUntil), CHUNK_SIZE);
    if (keys.length === 0) return false;
    const messages = (await this.contents.findOutlines(tx, keys)).filter(({ redacted }) => !redacted);
    const mayBeHeld = messages.filter(
      ({ direction, createdAt }) =>
        direction === 'inbound' && createdAt.getTime() > dueUntil - LONGEST_HOLD_MS,
    );
    const held = await this.blanker.findUndelivered(tx, mayBeHeld);

    const later = new Map<string, Date>();
    for (const message of messages) {
      const { id, finishedAt } = message;
      // A message that waits now cannot have finished before now.
      if (!finishedAt) later.set(id, new Date(Math.max(now, dueUntil + pauseFor(message, now))));
      else if (held.has(id)) later.set(id, new Date(dueUntil + pauseFor(message, now)));
      else if (finishedAt.getTime() > dueUntil) later.set(id, finishedAt);
    }
    await this.blanker.redact(
      tx,
      messages.filter(({ id }) => !later.has(id)),
    );
    await this.toForget.settle(tx, tenantId, keys, later);
    return keys.length === CHUNK_SIZE;
  }
}

/** The longer a message has waited, the less often it is looked at, so that a scheduled campaign costs little. */
function pauseFor({ createdAt }: MessageOutline, now: number): number {
  return Math.min(Math.max((now - createdAt.getTime()) / 10, SECOND), MINUTE);
}
