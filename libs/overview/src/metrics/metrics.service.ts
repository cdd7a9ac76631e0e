import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics } from 'prom-client';
import { SYSTEM } from '#access';
import { CARRIER_TYPES, HEALTH_STATES } from '#carriers';
import { MetricsRegistry } from '#platform';
import { WebhookHealthService } from '#webhooks';
import { BacklogRepository } from '../backlog.repository.js';
import { CarrierStatesService } from '../carrier-states.service.js';

const MAX_COUNTED_PER_QUEUE = 100_000;

/**
 * Answers a Prometheus scrape. The gauges here describe the whole installation, and are read from the
 * database on each scrape. The other metrics in the registry count only what this process has done.
 */
@Injectable()
export class MetricsService {
  private readonly gauges;

  constructor(
    private readonly metrics: MetricsRegistry,
    private readonly backlog: BacklogRepository,
    private readonly carrierStates: CarrierStatesService,
    private readonly webhookHealth: WebhookHealthService,
  ) {
    collectDefaultMetrics({ register: metrics.registry });
    this.gauges = {
      depth: metrics.gauge(
        'postern_queue_messages',
        `Texts that have not left, counting ${MAX_COUNTED_PER_QUEUE} at most in each queue.`,
        ['state'],
      ),
      age: metrics.gauge('postern_queue_oldest_seconds', 'How long the oldest due text has waited.'),
      carriers: metrics.gauge('postern_carriers', 'Carriers, by type and health.', ['type', 'health']),
      due: metrics.gauge('postern_webhook_due_deliveries', 'Webhook deliveries that are due.'),
      dueAge: metrics.gauge('postern_webhook_oldest_seconds', 'How long the oldest delivery has been due.'),
      failing: metrics.gauge('postern_webhook_failing_endpoints', 'Endpoints whose last attempt failed.'),
    };
  }

  async scrape(): Promise<string> {
    await this.updateBacklogGauges();
    await this.updateCarrierGauges();
    await this.updateWebhookGauges();
    return this.metrics.registry.metrics();
  }

  private async updateBacklogGauges(): Promise<void> {
    const { waiting, scheduled, oldestWaitingSeconds } = await this.backlog.count(
      null,
      MAX_COUNTED_PER_QUEUE,
    );
    this.gauges.depth.set({ state: 'waiting' }, waiting);
    this.gauges.depth.set({ state: 'scheduled' }, scheduled);
    this.gauges.age.set(oldestWaitingSeconds ?? 0);
  }

  private async updateCarrierGauges(): Promise<void> {
    const carriers = await this.carrierStates.list(SYSTEM);
    for (const type of CARRIER_TYPES) {
      for (const health of HEALTH_STATES) this.gauges.carriers.set({ type, health }, 0);
    }
    for (const { type, health } of carriers) this.gauges.carriers.inc({ type, health });
  }

  private async updateWebhookGauges(): Promise<void> {
    const { due, oldestDueSeconds, failingCount } = await this.webhookHealth.summarize(SYSTEM);
    this.gauges.due.set(due);
    this.gauges.dueAge.set(oldestDueSeconds);
    this.gauges.failing.set(failingCount);
  }
}
