import { Injectable } from '@nestjs/common';
import { SYSTEM } from '#access';
import { auditScopeOf } from '#apps';
import { AuditService } from '#audit';
import { oldestCreatedAtOf } from '#messages';
import { Batcher, DatabaseService, Settings, type Tx } from '#platform';
import type { DisabledReason } from '../endpoints/webhook-endpoint.entity.js';
import { WebhookEndpointsRepository } from '../endpoints/webhook-endpoints.repository.js';
import type { DueDelivery } from './due-deliveries.js';
import { retryDelayMs } from './retry-delay.js';
import { type DeliveryUpdate, WebhookQueueRepository } from './webhook-queue.repository.js';
import type { PostResult } from './webhook-sender.js';

const HTTP_GONE = 410;
const GATHER_MS = 150;

interface FinishedAttempt extends PostResult {
  readonly endpointId: string;
  readonly delivery: DueDelivery;
  /** The endpoint's URL when the request was made. It may have been given another meanwhile. */
  readonly url: string | null;
}

/**
 * The last step of sending a webhook: stores an attempt and applies its consequences. The delivery succeeds, is
 * scheduled for a retry, or fails for good. The endpoint is disabled if it answered 410 Gone, or has only
 * failed for five days.
 *
 * Attempts at the same endpoint that finish close together are written in one statement.
 */
@Injectable()
export class WebhookAttemptWriter {
  private readonly batcher = new Batcher(
    async (finished: FinishedAttempt[]) => {
      await this.saveBatch(finished);
      return finished;
    },
    { gatherMs: GATHER_MS },
  );

  constructor(
    private readonly database: DatabaseService,
    private readonly queue: WebhookQueueRepository,
    private readonly endpoints: WebhookEndpointsRepository,
    private readonly settings: Settings,
    private readonly audit: AuditService,
  ) {}

  /** Resolves once the attempt has been committed. */
  async store(finished: FinishedAttempt): Promise<void> {
    const { endpointId, url, delivery } = finished;
    await this.batcher.add(
      finished,
      `${endpointId} ${delivery.sliceId === undefined ? 'log' : 'outbox'} ${url ?? ''}`,
    );
  }

  private async saveBatch(finished: FinishedAttempt[]): Promise<void> {
    // `store` groups the attempts by endpoint and URL, and a batch is never empty.
    const [{ endpointId, url }] = finished as [FinishedAttempt];
    const lastError = finished.findLast(({ attempt, isUnsendable }) => attempt.error && !isUnsendable)
      ?.attempt.error;
    const oldestCreatedAt = oldestCreatedAtOf(finished.map(({ delivery }) => delivery));
    const batch = {
      endpointId,
      url,
      lastError,
      oldestCreatedAt,
      updates: finished.map((each) => this.decideNextState(each)),
    };

    // Only a failure can disable an endpoint, so a batch of successes needs no transaction.
    if (!lastError) {
      await this.queue.saveAttempts(batch);
      return;
    }
    await this.database.transaction(async (tx) => {
      const health = await this.queue.saveAttempts(batch, tx);
      const isGone = finished.some(({ attempt }) => attempt.status === HTTP_GONE);
      if (health && (isGone || health.hasFailedTooLong)) {
        await this.disableEndpoint(tx, endpointId, health.appId, isGone ? 'gone' : 'failing');
      }
    });
  }

  /** A failed delivery is retried until `WEBHOOK_RETRY_SCHEDULE` runs out, unless the answer was 410 Gone. */
  private decideNextState({ delivery, attempt, retryAfter, isUnsendable }: FinishedAttempt): DeliveryUpdate {
    const { id, sliceId, position } = delivery;
    if (!attempt.error) return { id, sliceId, position, attempt, status: 'succeeded', failures: 0 };
    const failures = delivery.failures + 1;
    const scheduledMs = this.settings.webhookRetrySchedule[delivery.failures];
    if (scheduledMs === undefined || attempt.status === HTTP_GONE || isUnsendable) {
      return { id, sliceId, position, attempt, status: 'failed', failures };
    }
    return {
      id,
      sliceId,
      position,
      attempt,
      status: 'pending',
      failures,
      waitMs: retryDelayMs(scheduledMs, retryAfter),
    };
  }

  private async disableEndpoint(tx: Tx, id: string, appId: string, reason: DisabledReason): Promise<void> {
    const wasEnabled = await this.endpoints.disable(tx, id, reason);
    if (!wasEnabled) return;
    await this.audit.record(tx, SYSTEM, {
      action: 'webhook.disable',
      targetId: id,
      ...auditScopeOf(await this.endpoints.findOwningApp(tx, appId)),
      details: { reason },
    });
  }
}
