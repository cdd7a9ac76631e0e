import { Button, Progress } from '@mantine/core';
import { IconEraser } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import type { Schemas } from '@/api/types';
import { useTenantScope } from '@/session/tenant-scope';
import { Id } from '@/ui/copy';
import { Empty } from '@/ui/empty';
import { formatCount } from '@/ui/format';
import { TenantName } from '@/ui/names';
import { Page } from '@/ui/page';
import { Status } from '@/ui/status';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { Quiet, Time } from '@/ui/time';
import { openErasePerson } from './erasure-dialogs';

type Erasure = Schemas['ErasureDto'];

const KINDS: Record<Erasure['kind'], string> = { person: 'One person', tenant: 'Whole tenant' };

export default function ErasuresPage(): ReactNode {
  const query = { tenantId: useTenantScope(), ...usePaging() };
  const erasures = api.useQuery(
    'get',
    '/v1/erasures',
    { params: { query } },
    {
      ...KEEP_ROWS,
      refetchInterval: ({ state }) =>
        state.data?.erasures.some(({ status }) => status === 'running') ? 1_000 : false,
    },
  );
  return (
    <Page
      title="Erasures"
      description="An erasure keeps no record of whose number it removed. Note its id with the request that it answers."
      actions={<Button onClick={() => openErasePerson()}>Erase a person</Button>}
    >
      <PagedTable
        label="Erasures"
        query={erasures}
        rows={(list) => list.erasures}
        rowKey={(erasure) => erasure.erasureId}
        columns={[
          { header: 'Erases', cell: ({ kind }) => <b>{KINDS[kind]}</b> },
          {
            header: 'Tenant',
            from: 'sm',
            cell: ({ tenantId }) =>
              tenantId ? <TenantName id={tenantId} isLink /> : <Quiet>Every tenant</Quiet>,
          },
          {
            header: 'Status',
            cell: ({ status }) => <Status value={status} tone={status === 'done' ? 'good' : 'busy'} />,
          },
          {
            header: 'Progress',
            layout: 'fill',
            from: 'sm',
            cell: (erasure) => <ErasureProgress erasure={erasure} />,
          },
          { header: 'Messages', layout: 'number', cell: ({ erasedMessages }) => formatCount(erasedMessages) },
          { header: 'Id', from: 'lg', cell: ({ erasureId }) => <Id value={erasureId} /> },
          {
            header: 'Started',
            layout: 'number',
            from: 'sm',
            cell: ({ createdAt }) => <Time value={createdAt} />,
          },
        ]}
        empty={
          <Empty
            icon={IconEraser}
            title="Nothing has been erased"
            curl={{ path: '/v1/erasures', body: { phoneNumber: '+15551234567' } }}
          >
            Erase a person here, or the data of an inactive tenant from its menu under Tenants.
          </Empty>
        }
      />
    </Page>
  );
}

function ErasureProgress({ erasure: { status, stepsDone, steps } }: { erasure: Erasure }): ReactNode {
  return (
    <Progress
      size={6}
      maw={240}
      color={status === 'done' ? 'teal.6' : 'blue.5'}
      value={Math.round((100 * stepsDone) / steps)}
      aria-label="Progress"
    />
  );
}
