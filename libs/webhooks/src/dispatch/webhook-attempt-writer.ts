import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { SYSTEM } from '#access';
import { App, auditedUnder } from '#apps';
import { AuditService } from '#audit';
import { Batcher, DatabaseService, Settings, type Tx } from '#platform';
import type { DeliveryStatus } from '../deliveries/webhook-delivery.entity.js';
import { type DisabledReason, WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';
import { retryDelayMs } from './retry-delay.js';
import type { DueDelivery } from './webhook-queue.repository.js';
import type { PostResult } from './webhook-sender.js';

const GONE = 410;
const PATIENCE = `interval '5 days'`;
const LOGGED_ATTEMPTS = 100;

interface Result extends PostResult {
  readonly endpointId: string;
  readonly delivery: DueDelivery;
  /** Where it went. If the endpoint has moved since, the result says nothing of its health. */
  readonly url: string;
}

interface Health {
  readonly appId: string;
  readonly isHopeless: boolean | null;
}

/** A run of failures starts again after a long quiet, since an endpoint that was not called did not fail. */
const SAVE = `
  WITH saved AS (
    UPDATE webhook_deliveries SET status = next.status, error = attempt->>'error',
      due_at = now() + "waitMs" * interval '1 millisecond', attempts = attempts + 1, failures = next.failures,
      log = CASE WHEN attempts < ${LOGGED_ATTEMPTS} THEN log ELSE log - 0 END || attempt, updated_at = now()
    FROM json_to_recordset($1) AS next (id text, status text, "waitMs" float, failures int, attempt jsonb)
    WHERE webhook_deliveries.id = next.id AND webhook_deliveries.id = ANY ($2))
  UPDATE webhook_endpoints SET
    failing_since = CASE WHEN $5 THEN NULL WHEN last_failure_at < now() - ${PATIENCE} THEN now()
      ELSE coalesce(failing_since, now()) END,
    last_success_at = CASE WHEN $5 THEN now() ELSE last_success_at END,
    last_failure_at = CASE WHEN $6::text IS NULL THEN last_failure_at ELSE now() END,
    last_error = coalesce($6, last_error)
  WHERE id = $3 AND url = $4
  RETURNING app_id AS "appId", failing_since < now() - ${PATIENCE} AS "isHopeless"`;

/** Stores attempts in batches by endpoint, with what follows from them for the endpoint. */
@Injectable()
export class WebhookAttemptWriter {
  private readonly batcher = new Batcher(async (results: Result[]) => {
    await this.saveAll(results);
    return results;
  });

  constructor(
    private readonly database: DatabaseService,
    private readonly settings: Settings,
    private readonly audit: AuditService,
  ) {}

  async store(result: Result): Promise<void> {
    await this.batcher.add(result, `${result.endpointId} ${result.url}`);
  }

  /** Only a failure can disable an endpoint, so a batch of successes needs no transaction. */
  private async saveAll(results: Result[]): Promise<void> {
    const failure = results.findLast(({ attempt }) => attempt.error);
    if (!failure) {
      await this.save(results);
      return;
    }
    await this.database.transaction(async (tx) => {
      const health = await this.save(results, failure.attempt.error, tx);
      const isGone = results.some(({ attempt }) => attempt.status === GONE);
      if (health && (isGone || health.isHopeless)) {
        await this.disable(tx, failure.endpointId, health.appId, isGone ? 'gone' : 'failing');
      }
    });
  }

  private async save(results: Result[], lastError?: string, tx?: Tx): Promise<Health | undefined> {
    const rows = results.map((result) => ({
      id: result.delivery.id,
      attempt: result.attempt,
      ...this.judge(result),
    }));
    const { endpointId, url } = results[0] ?? {};
    const succeeded = rows.some(({ status }) => status === 'succeeded');
    const values = [JSON.stringify(rows), rows.map(({ id }) => id), endpointId, url, succeeded, lastError];
    return (await this.database.query<Health>(SAVE, values, tx))[0];
  }

  private judge(result: Result): { status: DeliveryStatus; failures: number; waitMs?: number } {
    const { delivery, attempt, retryAfter } = result;
    if (!attempt.error) return { status: 'succeeded', failures: 0 };
    const failures = delivery.failures + 1;
    const scheduledMs = this.settings.webhookRetrySchedule[delivery.failures];
    if (scheduledMs === undefined || attempt.status === GONE) return { status: 'failed', failures };
    return { status: 'pending', failures, waitMs: retryDelayMs(scheduledMs, retryAfter) };
  }

  private async disable(tx: Tx, id: string, appId: string, reason: DisabledReason): Promise<void> {
    const where = { id, disabledReason: IsNull() };
    const { affected } = await tx.update(WebhookEndpoint, where, { disabledReason: reason });
    if (affected === 0) return;
    await this.audit.record(tx, SYSTEM, {
      action: 'webhook.disable',
      targetId: id,
      ...auditedUnder(await tx.findOneByOrFail(App, { id: appId })),
      details: { reason },
    });
  }
}
