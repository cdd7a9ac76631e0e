import type { ReactNode } from 'react';
import type { Delivery, Endpoint } from '@/api/types';
import { formatCount } from '@/ui/format';
import { Status } from '@/ui/status';

/** The gateway stops counting an endpoint's deliveries here. */
const MOST_COUNTED = 1000;

export const countOf = (deliveries: number): string =>
  deliveries < MOST_COUNTED ? String(deliveries) : `${formatCount(MOST_COUNTED)}+`;

export function EndpointHealth({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const { isActive, failingSince, lastSuccessAt, retryingDeliveries, failedDeliveries } = endpoint;
  const undelivered = retryingDeliveries + failedDeliveries;
  if (!isActive) return <Status value="disabled" />;
  if (failingSince) return <Status value="failing" />;
  if (undelivered > 0) return <Status value={`${countOf(undelivered)} undelivered`} tone="warn" />;
  return <Status value={lastSuccessAt ? 'healthy' : 'unused'} />;
}

export function DeliveryStatus({ delivery: { status, attempts } }: { delivery: Delivery }): ReactNode {
  return <Status value={status} tone={status === 'pending' && attempts > 0 ? 'warn' : undefined} />;
}
