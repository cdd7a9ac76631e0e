import type { Lane } from '#platform';

/** Names an endpoint's lane: the queue of its deliveries, which one worker at a time serves. */
export const endpointLane = (endpointId: string, tenantId: string): Lane => ({
  kind: 'webhook',
  id: endpointId,
  tenantId,
});
