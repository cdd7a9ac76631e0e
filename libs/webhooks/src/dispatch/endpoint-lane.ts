import type { Lane } from '#platform';
import type { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';

export const laneOf = (endpointId: string, tenantId: string): Lane => ({
  kind: 'webhook',
  id: endpointId,
  tenantId,
});

export const CLOSURES = {
  removed: 'The endpoint has been removed',
  inactive: "The endpoint's app is not active",
  disabled: 'The endpoint is disabled',
} as const;

export type Openness = Pick<WebhookEndpoint, 'url' | 'disabledReason'> & { readonly appIsActive: boolean };

/** Why nothing may be sent to an endpoint, if that is so. */
export function closureOf({ url, disabledReason, appIsActive }: Openness): string | undefined {
  if (url === null) return CLOSURES.removed;
  if (!appIsActive) return CLOSURES.inactive;
  return disabledReason ? CLOSURES.disabled : undefined;
}
