export { createPosternClient, type PosternClient, type PosternClientOptions } from './client.js';
export type { ListOptions, ListPath, RowOf } from './pagination.js';
export { PosternError } from './postern-error.js';
export type { RetryOptions } from './retry-wait.js';
export type { components, operations, paths } from './schema.gen.js';
export { type Fetch, fetchOrThrow } from './transport.js';
export type { QueryOf, Schemas } from './types.js';
export { verifyWebhook, type VerifyWebhookOptions, type WebhookEvent } from './verify-webhook.js';
export { WebhookVerificationError } from './webhook-verification-error.js';
