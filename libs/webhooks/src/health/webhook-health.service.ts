import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { appsManagedBy, maskUrlPassword } from '#apps';
import { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';
import { WebhookHealthRepository } from './webhook-health.repository.js';

const MAX_LISTED_ENDPOINTS = 20;

interface FailingEndpoint {
  readonly endpointId: string;
  readonly appId: string;
  readonly tenantId: string;
  readonly url: string;
  readonly isActive: boolean;
  readonly failingSince: Date;
  readonly lastError: string;
}

interface WebhookSummary {
  /** The deliveries that are being attempted, or should be. One that waits for a retry is not due. */
  readonly due: number;
  /** How long the oldest of those has been due, or 0 if none is. */
  readonly oldestDueSeconds: number;
  readonly failingCount: number;
  /** The 20 endpoints that have been failing longest. */
  readonly failing: FailingEndpoint[];
}

/** Summarises the backlog of deliveries and the failing endpoints, for `GET /v1/overview` and the metrics. */
@Injectable()
export class WebhookHealthService {
  constructor(private readonly health: WebhookHealthRepository) {}

  /** Covers the endpoints of the apps that the caller manages. Pass `SYSTEM` for the whole installation. */
  async summarize(caller: Principal, tenantId?: string): Promise<WebhookSummary> {
    const apps = appsManagedBy(caller, { tenantId });
    const backlog = await this.health.countDue(apps);
    const [failing, failingCount] = await this.health.findAndCountFailing(apps, MAX_LISTED_ENDPOINTS);
    return { ...backlog, failingCount, failing: failing.flatMap(toFailingEndpoint) };
  }
}

function toFailingEndpoint(endpoint: WebhookEndpoint): FailingEndpoint[] {
  const { id: endpointId, app, url, disabledReason, failingSince, lastError } = endpoint;
  if (!url || !failingSince || !lastError) return [];
  const owner = { appId: app.id, tenantId: app.tenantId };
  return [
    { endpointId, ...owner, url: maskUrlPassword(url), isActive: !disabledReason, failingSince, lastError },
  ];
}
