import { Group, NativeSelect } from '@mantine/core';
import { IconChartBar } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import type { Schemas } from '@/api/types';
import { useViewedTenantId } from '@/tenants/viewed-tenant';
import { Empty } from '@/ui/empty';
import { ExportButton } from '@/ui/export-button';
import { Figures } from '@/ui/facts';
import { formatCount } from '@/ui/format';
import { Loaded } from '@/ui/loaded';
import { AppName, CarrierName, KeyName, TenantName } from '@/ui/names';
import { Status } from '@/ui/status';
import { DataTable } from '@/ui/table/data-table';
import { DateFilter, FilterBar, oneOf, useFilters } from '@/ui/table/filters';
import { Quiet } from '@/ui/time';
import { Money } from './money';
import { UsageBreakdown } from './usage-breakdown';

type UsageRow = Schemas['UsageRowDto'];

const GROUPINGS = {
  day: { header: 'Day (UTC)', cell: ({ day }: UsageRow) => day },
  tenant: { header: 'Tenant', cell: ({ tenantId }: UsageRow) => <TenantName id={tenantId ?? null} isLink /> },
  app: {
    header: 'App',
    cell: ({ appId }: UsageRow) => (appId ? <AppName id={appId} isLink /> : <Quiet>Inbound</Quiet>),
  },
  key: {
    header: 'Key',
    cell: ({ keyId }: UsageRow) => (keyId ? <KeyName id={keyId} isLink /> : <Quiet>No key</Quiet>),
  },
  carrier: { header: 'Carrier', cell: ({ carrierId }: UsageRow) => <CarrierName id={carrierId ?? null} /> },
  status: { header: 'Status', cell: ({ status }: UsageRow) => status && <Status value={status} /> },
};
const GROUPING_NAMES = Object.keys(GROUPINGS) as (keyof typeof GROUPINGS)[];

export default function UsagePanel(): ReactNode {
  const filters = useFilters('groupBy', 'startDate', 'endDate');
  const groupBy = oneOf(GROUPING_NAMES, filters.values.groupBy) ?? 'day';
  const params = {
    query: { ...filters.values, groupBy, tenantId: useViewedTenantId(), includeSubTenants: true },
  };
  const report = api.useQuery('get', '/v1/usage', { params }, KEEP_ROWS);

  return (
    <>
      <Group justify="space-between" gap="xs">
        <FilterBar filters={filters}>
          <NativeSelect
            size="xs"
            aria-label="Group by"
            data={GROUPING_NAMES.map((value) => ({ value, label: `By ${value}` }))}
            value={groupBy}
            onChange={(event) => filters.bind('groupBy').onChange(event.currentTarget.value)}
          />
          <DateFilter label="Since" {...filters.bind('startDate')} />
          <DateFilter label="Until" {...filters.bind('endDate')} />
        </FilterBar>
        <ExportButton
          fileName="usage.csv"
          request={() => client.GET('/v1/usage/export', { params, parseAs: 'blob' })}
        />
      </Group>
      <Loaded query={report}>
        {({ usage, totals, subTenants, startDate, endDate }) =>
          usage.length === 0 ? (
            <Empty icon={IconChartBar} title={`No texts from ${startDate} to ${endDate}`} />
          ) : (
            <>
              <Figures
                items={{
                  [`Texts since ${startDate}`]: formatCount(totals.messages),
                  Segments: formatCount(totals.segments),
                  Cost: <Money micros={totals.cost} />,
                }}
              />
              <UsageBreakdown query={params.query} subTenants={subTenants} />
              <DataTable
                label="Usage"
                rows={groupBy === 'day' ? usage.toReversed() : usage}
                rowKey={(row) => JSON.stringify(row)}
                columns={[
                  GROUPINGS[groupBy],
                  { header: 'Texts', layout: 'number', cell: ({ messages }) => formatCount(messages) },
                  { header: 'Segments', layout: 'number', cell: ({ segments }) => formatCount(segments) },
                  { header: 'Cost', layout: 'number', cell: ({ cost }) => <Money micros={cost} /> },
                ]}
              />
            </>
          )
        }
      </Loaded>
    </>
  );
}
