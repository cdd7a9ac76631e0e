export { type WebhookSummary, WebhookHealthRepository } from './webhook-health.repository.js';
export { WebhooksModule } from './webhooks.module.js';
