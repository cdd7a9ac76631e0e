import { Anchor, Stack } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import type { Schemas } from '@/api/types';
import { useTenantScope } from '@/session/tenant-scope';
import { CodeBlock, Id, Mono } from '@/ui/copy';
import { openDialog } from '@/ui/dialogs/dialog';
import { Empty } from '@/ui/empty';
import { Facts } from '@/ui/facts';
import { findPathForId } from '@/ui/id-paths';
import {
  ActorName,
  AppName,
  CarrierName,
  KeyName,
  TenantName,
  TextLink,
  UserName,
  useTenantColumn,
} from '@/ui/names';
import { Page } from '@/ui/page';
import { DateFilter, dayRange, FilterBar, TextFilter, useFilters } from '@/ui/table/filters';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { formatExact, Quiet, Time } from '@/ui/time';

type AuditEntry = Schemas['AuditEntryDto'];

export default function AuditPage(): ReactNode {
  const tenantColumn = useTenantColumn();
  const filters = useFilters('action', 'targetId', 'userId', 'keyId', 'since', 'until');
  const { since, until, ...exactFilters } = filters.values;
  const query = {
    ...exactFilters,
    ...dayRange({ since, until }),
    tenantId: useTenantScope(),
    ...usePaging(),
  };
  const entries = api.useQuery('get', '/v1/audit', { params: { query } }, KEEP_ROWS);

  return (
    <Page title="Audit log" description="Every change: who made it, when, and from where.">
      <FilterBar filters={filters}>
        <TextFilter label="Action" {...filters.bind('action')} />
        <TextFilter label="Target id" {...filters.bind('targetId')} />
        <TextFilter label="User id" {...filters.bind('userId')} />
        <TextFilter label="Key id" {...filters.bind('keyId')} />
        <DateFilter label="Since" {...filters.bind('since')} />
        <DateFilter label="Until" {...filters.bind('until')} />
      </FilterBar>
      <PagedTable
        label="Audit log"
        query={entries}
        filters={filters}
        rows={(list) => list.entries}
        rowKey={(entry) => entry.auditId}
        columns={[
          { header: 'Action', cell: (entry) => <EntryDetailsButton entry={entry} /> },
          { header: 'Target', from: 'sm', cell: (entry) => <Target entry={entry} /> },
          { header: 'By', cell: (entry) => <ActorName {...entry} /> },
          tenantColumn,
          { header: 'Address', from: 'lg', cell: ({ ip }) => <Quiet>{ip ?? undefined}</Quiet> },
          { header: 'When', layout: 'number', cell: ({ createdAt }) => <Time value={createdAt} /> },
        ]}
        empty={<Empty icon={IconHistory} title="Nothing has changed yet" />}
      />
    </Page>
  );
}

/**
 * Shows what an entry changed, by the name that its own screen uses. Key ids and user ids have the same
 * format, so the entry's action tells them apart.
 */
function Target({ entry: { action, targetId: id } }: { entry: AuditEntry }): ReactNode {
  const path = findPathForId(id);
  if (action.startsWith('key.')) return <KeyName id={id} isLink />;
  if (id.startsWith('tenant_')) return <TenantName id={id} isLink />;
  if (id.startsWith('app_')) return <AppName id={id} isLink />;
  if (id.startsWith('car_')) return <CarrierName id={id} isLink />;
  if (path && action.startsWith('user.'))
    return (
      <TextLink to={path}>
        <UserName id={id} />
      </TextLink>
    );
  return <Mono>{path ? <TextLink to={path}>{id}</TextLink> : id}</Mono>;
}

function EntryDetailsButton({ entry }: { entry: AuditEntry }): ReactNode {
  const details = (
    <Stack>
      <Facts
        items={{
          Target: <Id value={entry.targetId} />,
          By: <ActorName {...entry} />,
          'Key id': entry.keyId && <Id value={entry.keyId} />,
          'User id': entry.userId && <Id value={entry.userId} />,
          Tenant: entry.tenantId && <TenantName id={entry.tenantId} />,
          Address: entry.ip,
          When: formatExact(entry.createdAt),
        }}
      />
      <CodeBlock label="details" value={JSON.stringify(entry.details, null, 2)} />
    </Stack>
  );
  return (
    <Anchor
      component="button"
      size="sm"
      c="inherit"
      fw={600}
      onClick={() => openDialog(entry.action, details, 'lg')}
    >
      {entry.action}
    </Anchor>
  );
}
