import type { Lane } from '#platform';

export const endpointLane = (endpointId: string, tenantId: string): Lane => ({
  kind: 'webhook',
  id: endpointId,
  tenantId,
});
