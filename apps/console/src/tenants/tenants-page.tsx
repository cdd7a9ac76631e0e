import { Button, Group } from '@mantine/core';
import { IconBuildings, IconCornerDownRight } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import { Mono } from '@/ui/copy';
import { openDialog } from '@/ui/dialogs/dialog';
import { Empty } from '@/ui/empty';
import { Page } from '@/ui/page';
import { Status } from '@/ui/status';
import { FilterBar, oneOf, SelectFilter, TextFilter, useFilters } from '@/ui/table/filters';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { Quiet, Time } from '@/ui/time';
import { TenantActions } from './tenant-actions';
import { NewTenantForm } from './tenant-forms';
import { sortAsTree, type TreeRow } from './tenant-tree';

const STATUSES = ['active', 'suspended', 'inactive'] as const;

export default function TenantsPage(): ReactNode {
  const filters = useFilters('search', 'status', 'parentId');
  const query = {
    ...filters.values,
    status: oneOf(STATUSES, filters.values.status),
    ...usePaging(),
    limit: 100,
  };
  const tenants = api.useQuery('get', '/v1/tenants', { params: { query } }, KEEP_ROWS);
  return (
    <Page
      title="Tenants"
      description="Each has its own apps, carriers and messages, and sees only the tenants below it."
      actions={<Button onClick={() => openDialog('New tenant', <NewTenantForm />)}>New tenant</Button>}
    >
      <FilterBar filters={filters}>
        <TextFilter label="Name" width={200} {...filters.bind('search')} />
        <SelectFilter label="Status" choices={STATUSES} {...filters.bind('status')} />
      </FilterBar>
      <PagedTable
        label="Tenants"
        query={tenants}
        filters={filters}
        rows={(list) => sortAsTree(list.tenants)}
        rowKey={(tenant) => tenant.tenantId}
        rowLink={(tenant) => `/tenants/${tenant.tenantId}`}
        columns={[
          { header: 'Name', cell: (tenant) => <IndentedName tenant={tenant} /> },
          { header: 'Status', cell: (tenant) => <Status value={tenant.status} /> },
          { header: 'Billing', from: 'sm', cell: ({ prepaid }) => (prepaid ? 'Prepaid' : <Quiet />) },
          { header: 'Id', from: 'sm', cell: (tenant) => <Mono>{tenant.tenantId}</Mono> },
          {
            header: 'Created',
            from: 'sm',
            layout: 'number',
            cell: (tenant) => <Time value={tenant.createdAt} />,
          },
          { header: 'Actions', layout: 'actions', cell: (tenant) => <TenantActions tenant={tenant} /> },
        ]}
        empty={
          <Empty
            icon={IconBuildings}
            title="No tenants yet"
            curl={{ path: '/v1/tenants', key: '$ADMIN_KEY', body: { name: 'Retail' } }}
          />
        }
      />
    </Page>
  );
}

function IndentedName({ tenant: { depth, name } }: { tenant: TreeRow }): ReactNode {
  return (
    <Group component="span" gap={6} wrap="nowrap" pl={Math.max(depth - 1, 0) * 20}>
      {depth > 0 && <IconCornerDownRight size={14} role="img" aria-label="Sub-tenant" opacity={0.5} />}
      {name}
    </Group>
  );
}
