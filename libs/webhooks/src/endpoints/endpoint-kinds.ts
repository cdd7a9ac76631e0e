/** What may not be changed about an endpoint, because of the way in which it was made. */
import { ConflictError } from '#platform';
import type { WebhookEndpoint } from './webhook-endpoint.entity.js';
import type { UpdateEndpointDto } from './webhook-endpoints.dto.js';

export const SET_THROUGH_APP = "This is an app's webhookUrl: change or remove it with PUT /v1/apps/:appId";
export const INBOUND_ONLY = "An app's webhookUrl and a trigger are sent sms_inbound only";
export const SET_BY_MESSAGES =
  'This endpoint only stands for the callbacks of single messages, which name their own URLs';

export function assertNotCallback({ kind }: WebhookEndpoint): void {
  if (kind === 'callback') throw new ConflictError('set_by_messages', SET_BY_MESSAGES);
}

export function assertDeletable(endpoint: WebhookEndpoint): void {
  assertNotCallback(endpoint);
  if (endpoint.kind === 'app') throw new ConflictError('set_through_app', SET_THROUGH_APP);
}

export function assertChangeable(
  endpoint: WebhookEndpoint,
  { url, events = [], statuses = [] }: UpdateEndpointDto,
): void {
  assertNotCallback(endpoint);
  if (url && endpoint.kind === 'app') throw new ConflictError('set_through_app', SET_THROUGH_APP);
  if (endpoint.kind !== 'endpoint' && (events.includes('sms_status') || statuses.length > 0)) {
    throw new ConflictError('inbound_only', INBOUND_ONLY);
  }
}
