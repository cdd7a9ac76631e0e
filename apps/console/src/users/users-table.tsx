import { Button } from '@mantine/core';
import { IconUsers } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import type { User } from '@/api/types';
import { useCaller } from '@/session/caller';
import { useViewedTenantId } from '@/tenants/viewed-tenant';
import { openDialog } from '@/ui/dialogs/dialog';
import { Empty } from '@/ui/empty';
import { sentenceCase } from '@/ui/format';
import { ActorName, useTenantColumn } from '@/ui/names';
import { Status } from '@/ui/status';
import { FilterBar, oneOf, SelectFilter, TextFilter, useFilters } from '@/ui/table/filters';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { Quiet, Time } from '@/ui/time';
import { UserActions } from './user-actions';
import { InviteForm, ROLES } from './user-forms';

function getUserStatus({ isActive, hasPassword, lastLoginAt }: User): string {
  if (!isActive) return 'inactive';
  return hasPassword || lastLoginAt ? 'active' : 'invited';
}

export function UsersTable(): ReactNode {
  const tenantId = useViewedTenantId();
  const tenantColumn = useTenantColumn();
  const filters = useFilters('search', 'role');
  const query = { ...filters.values, role: oneOf(ROLES, filters.values.role), tenantId, ...usePaging() };
  const users = api.useQuery('get', '/v1/users', { params: { query } }, KEEP_ROWS);
  return (
    <>
      <FilterBar filters={filters}>
        <TextFilter label="Name or email" width={200} {...filters.bind('search')} />
        <SelectFilter label="Role" choices={ROLES} {...filters.bind('role')} />
      </FilterBar>
      <PagedTable
        label="Users"
        query={users}
        filters={filters}
        rows={(list) => list.users}
        rowKey={(user) => user.userId}
        columns={[
          { header: 'Name', cell: ({ name }) => <b>{name}</b> },
          { header: 'Email', from: 'sm', cell: ({ email }) => email },
          { header: 'Role', cell: ({ role }) => sentenceCase(role) },
          { header: 'Status', cell: (user) => <Status value={getUserStatus(user)} /> },
          !tenantId && tenantColumn,
          { header: 'Invited by', from: 'lg', cell: ({ madeBy }) => <ActorName {...madeBy} /> },
          {
            header: 'Two-factor',
            from: 'lg',
            cell: (user) => (user.twoFactorEnabled ? 'On' : <Quiet>Off</Quiet>),
          },
          {
            header: 'Last sign-in',
            from: 'sm',
            layout: 'number',
            cell: (user) => <Time value={user.lastLoginAt} />,
          },
          { header: 'Actions', layout: 'actions', cell: (user) => <UserActions user={user} /> },
        ]}
        empty={
          <Empty
            icon={IconUsers}
            title="No users yet"
            curl={{
              path: '/v1/users',
              key: '$ADMIN_KEY',
              body: { email: 'owner@example.com', name: 'Owner', role: 'owner', tenantId },
            }}
          >
            Invite an owner, who can then manage this tenant and invite the rest.
          </Empty>
        }
      />
    </>
  );
}

export function InviteButton(): ReactNode {
  const tenantId = useViewedTenantId();
  return (
    useCaller().can('users:write') && (
      <Button onClick={() => openDialog('Invite a user', <InviteForm tenantId={tenantId} />)}>
        Invite a user
      </Button>
    )
  );
}
