import { Button } from '@mantine/core';
import { IconStack2 } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import { MessageTabs } from '@/messages/message-tabs';
import { useCaller } from '@/session/caller';
import { ScopedLink, useTenantScope } from '@/session/tenant-scope';
import { Empty } from '@/ui/empty';
import { plural } from '@/ui/format';
import { useTenantColumn } from '@/ui/names';
import { Page } from '@/ui/page';
import { Redacted } from '@/ui/redacted';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { Quiet, Time } from '@/ui/time';
import { BatchProgress, BatchStatus } from './batch-progress';

const EXAMPLE = { from: '+15550001111', body: 'We open at nine', to: ['+15551234567', '+15551234568'] };

export default function BatchesPage(): ReactNode {
  const { can } = useCaller();
  const tenantColumn = useTenantColumn();
  const params = { query: { tenantId: useTenantScope(), ...usePaging() } };
  const batches = api.useQuery(
    'get',
    '/v1/sms/batches',
    { params },
    { ...KEEP_ROWS, refetchInterval: 5_000 },
  );
  return (
    <Page
      title="Messages"
      actions={
        can('sms:bulk') && (
          <Button component={ScopedLink} to="/send/bulk">
            Upload a CSV
          </Button>
        )
      }
    >
      <MessageTabs />
      <PagedTable
        label="Batches"
        query={batches}
        rows={(list) => list.batches}
        rowKey={(batch) => batch.batchId}
        rowLink={(batch) => `/messages/batches/${batch.batchId}`}
        columns={[
          { header: 'Size', cell: ({ accepted }) => plural(accepted, 'text') },
          { header: 'Status', cell: (batch) => <BatchStatus batch={batch} /> },
          { header: 'Progress', from: 'sm', cell: (batch) => <BatchProgress batch={batch} size={6} /> },
          {
            header: 'Text',
            layout: 'fill',
            from: 'sm',
            cell: ({ body }) =>
              body === null ? <Quiet>Each row has its own</Quiet> : <bdi>{body || <Redacted />}</bdi>,
          },
          tenantColumn,
          { header: 'Created', layout: 'number', cell: ({ createdAt }) => <Time value={createdAt} /> },
        ]}
        empty={
          <Empty icon={IconStack2} title="No batches yet" curl={{ path: '/v1/sms/bulk', body: EXAMPLE }}>
            A batch is one request or one file that sends to a whole list.
          </Empty>
        }
      />
    </Page>
  );
}
