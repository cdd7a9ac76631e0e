export { WebhookHealthService } from './health/webhook-health.service.js';
export { WebhooksModule } from './webhooks.module.js';
export { AppWebhookService } from './endpoints/app-webhook.service.js';
export { WebhookFanOutObserver } from './dispatch/webhook-fan-out.observer.js';
export { WebhookLaneHandler } from './dispatch/webhook-lane-handler.js';
export { WebhookTimelineSource } from './deliveries/webhook-timeline-source.js';
export { describeWebhookCallbacks, WEBHOOK_PAYLOAD_MODELS } from './describe-webhook-callbacks.js';
export { WebhookEraser } from './forgetting/webhook-eraser.js';
