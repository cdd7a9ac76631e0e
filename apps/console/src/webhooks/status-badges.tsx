import type { ReactNode } from 'react';
import type { Delivery, Endpoint } from '@/api/types';
import { formatCount } from '@/ui/format';
import { Status } from '@/ui/status';

/** The gateway stops counting an endpoint's deliveries at this number, so the real count may be higher. */
const MAX_COUNTED_DELIVERIES = 1000;

export const formatDeliveryCount = (deliveries: number): string =>
  deliveries < MAX_COUNTED_DELIVERIES ? String(deliveries) : `${formatCount(MAX_COUNTED_DELIVERIES)}+`;

export function EndpointHealth({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const { isActive, failingSince, lastSuccessAt, retryingDeliveries, failedDeliveries } = endpoint;
  const undelivered = retryingDeliveries + failedDeliveries;
  if (!isActive) return <Status value="disabled" />;
  if (failingSince) return <Status value="failing" />;
  if (undelivered > 0)
    return <Status value={`${formatDeliveryCount(undelivered)} undelivered`} tone="warn" />;
  return <Status value={lastSuccessAt ? 'healthy' : 'unused'} />;
}

export function DeliveryStatus({ delivery: { status, attempts } }: { delivery: Delivery }): ReactNode {
  return <Status value={status} tone={status === 'pending' && attempts > 0 ? 'warn' : undefined} />;
}
