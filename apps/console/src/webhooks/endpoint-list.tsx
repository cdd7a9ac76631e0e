import { IconWebhook } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import { useTenantScope } from '@/session/tenant-scope';
import { Mono } from '@/ui/copy';
import { Empty } from '@/ui/empty';
import { AppName, useTenantColumn } from '@/ui/names';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { Time } from '@/ui/time';
import { EndpointHealth } from './status-badges';

const EXAMPLE = { url: 'https://example.com/sms', events: ['sms_inbound', 'sms_status'] };

export default function EndpointList(): ReactNode {
  const tenantColumn = useTenantColumn();
  const query = { tenantId: useTenantScope(), ...usePaging() };
  const endpoints = api.useQuery(
    'get',
    '/v1/webhook-endpoints',
    { params: { query } },
    { ...KEEP_ROWS, refetchInterval: 15_000 },
  );
  return (
    <PagedTable
      label="Endpoints"
      query={endpoints}
      rows={(list) => list.endpoints}
      rowKey={(endpoint) => endpoint.endpointId}
      rowLink={(endpoint) => `/webhooks/${endpoint.endpointId}`}
      columns={[
        { header: 'URL', layout: 'fill', cell: ({ url }) => url },
        { header: 'Health', cell: (endpoint) => <EndpointHealth endpoint={endpoint} /> },
        { header: 'Events', from: 'lg', cell: ({ events }) => <Mono>{events.join(', ')}</Mono> },
        { header: 'App', from: 'sm', cell: ({ appId }) => <AppName id={appId} /> },
        tenantColumn,
        {
          header: 'Last success',
          from: 'sm',
          layout: 'number',
          cell: ({ lastSuccessAt }) => <Time value={lastSuccessAt} />,
        },
      ]}
      empty={
        <Empty
          icon={IconWebhook}
          title="No endpoints yet"
          curl={{ path: '/v1/webhook-endpoints', body: EXAMPLE }}
        >
          Add the address of your server, and Postern posts events to it.
        </Empty>
      }
    />
  );
}
