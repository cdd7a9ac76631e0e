import { IconWebhook } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import { useTenantScope } from '@/session/tenant-scope';
import { Mono } from '@/ui/copy';
import { Empty } from '@/ui/empty';
import { FilterBar, oneOf, SelectFilter, TextFilter, useFilters } from '@/ui/table/filters';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { Quiet, Time } from '@/ui/time';
import { DeliveryStatus } from './status-badges';

const STATUSES = ['pending', 'succeeded', 'failed'] as const;
const EVENTS = ['sms_inbound', 'sms_status', 'test'] as const;

/** Lists the webhook deliveries of one endpoint, or of all endpoints if none is given. */
export default function DeliveryList({ endpointId }: { endpointId?: string }): ReactNode {
  const tenantId = useTenantScope();
  const filters = useFilters('status', 'event', 'messageId');
  const { status, event, messageId } = filters.values;
  const query = {
    ...(endpointId ? { endpointId } : { tenantId }),
    ...usePaging(),
    messageId,
    status: oneOf(STATUSES, status),
    event: oneOf(EVENTS, event),
  };
  const deliveries = api.useQuery(
    'get',
    '/v1/webhook-deliveries',
    { params: { query } },
    { ...KEEP_ROWS, refetchInterval: 5_000 },
  );
  return (
    <>
      <FilterBar filters={filters}>
        <SelectFilter label="Status" choices={STATUSES} {...filters.bind('status')} />
        <SelectFilter
          label="Event"
          choices={EVENTS.map((value) => ({ value, label: value }))}
          {...filters.bind('event')}
        />
        <TextFilter label="Message id" {...filters.bind('messageId')} />
      </FilterBar>
      <PagedTable
        label="Deliveries"
        query={deliveries}
        filters={filters}
        rows={(list) => list.deliveries}
        rowKey={(delivery) => delivery.deliveryId}
        rowLink={(delivery) => `/webhooks/deliveries/${delivery.deliveryId}`}
        columns={[
          { header: 'Event', cell: (delivery) => delivery.event },
          { header: 'Status', cell: (delivery) => <DeliveryStatus delivery={delivery} /> },
          { header: 'Message', from: 'sm', cell: (delivery) => <Mono>{delivery.messageId}</Mono> },
          {
            header: 'Last reply',
            layout: 'fill',
            from: 'sm',
            cell: ({ responseStatus, error }) => (
              <>
                {responseStatus} <Quiet>{error}</Quiet>
              </>
            ),
          },
          { header: 'Attempts', layout: 'number', from: 'sm', cell: ({ attempts }) => attempts },
          { header: 'Created', layout: 'number', cell: ({ createdAt }) => <Time value={createdAt} /> },
        ]}
        empty={
          <Empty icon={IconWebhook} title="No deliveries yet">
            Each event that an endpoint subscribes to is logged here, with every attempt.
          </Empty>
        }
      />
    </>
  );
}
