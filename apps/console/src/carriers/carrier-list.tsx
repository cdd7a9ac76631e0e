import { IconAntenna } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import { useTenantScope } from '@/session/tenant-scope';
import { Empty } from '@/ui/empty';
import { useTenantColumn } from '@/ui/names';
import { Status } from '@/ui/status';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { Quiet } from '@/ui/time';
import { useCarrierTypeLabel } from './carrier-types';

export default function CarrierList(): ReactNode {
  const tenantId = useTenantScope();
  const tenantColumn = useTenantColumn();
  const typeLabel = useCarrierTypeLabel();
  const query = { tenantId, ...usePaging() };
  const carriers = api.useQuery(
    'get',
    '/v1/carriers',
    { params: { query } },
    { ...KEEP_ROWS, refetchInterval: 15_000 },
  );
  return (
    <PagedTable
      label="Carriers"
      query={carriers}
      rows={(list) => list.carriers}
      rowKey={(carrier) => carrier.carrierId}
      rowLink={(carrier) => `/carriers/${carrier.carrierId}`}
      columns={[
        { header: 'Name', cell: ({ name }) => name },
        { header: 'Health', cell: ({ health }) => <Status value={health} /> },
        {
          header: 'Type',
          cell: ({ type }) => (type === 'sandbox' ? <Status value={type} /> : typeLabel(type)),
        },
        tenantColumn,
        { header: 'Senders', from: 'sm', cell: ({ numbers }) => numbers.join(', ') || <Quiet>Any</Quiet> },
        {
          header: 'Destinations',
          from: 'lg',
          cell: ({ prefixes }) => prefixes.join(', ') || <Quiet>Everywhere</Quiet>,
        },
        { header: 'Priority', from: 'sm', layout: 'number', cell: ({ priority }) => priority },
      ]}
      empty={
        <Empty
          icon={IconAntenna}
          title="No carriers yet"
          curl={{
            path: '/v1/carriers',
            key: '$ADMIN_KEY',
            body: { type: 'sandbox', name: 'Sandbox', tenantId: tenantId ?? 'tenant_…' },
          }}
        >
          Start with a sandbox, which needs no account and only simulates.
        </Empty>
      }
    />
  );
}
