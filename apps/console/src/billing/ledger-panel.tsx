import { IconReceipt } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import type { Schemas } from '@/api/types';
import { RequireTenant } from '@/tenants/viewed-tenant';
import { Empty } from '@/ui/empty';
import { plural } from '@/ui/format';
import { TextLink } from '@/ui/names';
import { FilterBar, oneOf, SelectFilter, useFilters } from '@/ui/table/filters';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { Time } from '@/ui/time';
import { Money } from './money';

type LedgerEntry = Schemas['LedgerEntryDto'];

const LABELS: Record<LedgerEntry['type'], string> = {
  top_up: 'Top-up',
  adjustment: 'Adjustment',
  charge: 'Charge',
  refund: 'Refund',
};
const TYPES = Object.keys(LABELS) as LedgerEntry['type'][];

export default function LedgerPanel(): ReactNode {
  return <RequireTenant>{(tenantId) => <Ledger tenantId={tenantId} />}</RequireTenant>;
}

function Ledger({ tenantId }: { tenantId: string }): ReactNode {
  const filters = useFilters('type');
  const query = { tenantId, type: oneOf(TYPES, filters.values.type), ...usePaging() };
  const ledger = api.useQuery('get', '/v1/ledger', { params: { query } }, KEEP_ROWS);
  return (
    <>
      <FilterBar filters={filters}>
        <SelectFilter
          label="Type"
          choices={TYPES.map((value) => ({ value, label: LABELS[value] }))}
          {...filters.bind('type')}
        />
      </FilterBar>
      <PagedTable
        label="Ledger"
        query={ledger}
        filters={filters}
        rows={(list) => list.entries}
        rowKey={(entry) => entry.entryId}
        columns={[
          { header: 'Type', cell: ({ type }) => <b>{LABELS[type]}</b> },
          { header: 'For', layout: 'fill', cell: (entry) => <EntryCause {...entry} /> },
          { header: 'Amount', layout: 'number', cell: ({ amount }) => <Money micros={amount} isSigned /> },
          {
            header: 'When',
            layout: 'number',
            from: 'sm',
            cell: ({ createdAt }) => <Time value={createdAt} />,
          },
        ]}
        empty={
          <Empty icon={IconReceipt} title="The ledger is empty">
            A prepaid tenant’s top-ups, charges and refunds are listed here.
          </Empty>
        }
      />
    </>
  );
}

function EntryCause({ messages, messageId, batchId, note }: LedgerEntry): ReactNode {
  if (messages === null) return note;
  const path = batchId ? `/messages/batches/${batchId}` : messageId && `/messages/${messageId}`;
  return path ? <TextLink to={path}>{plural(messages, 'text')}</TextLink> : plural(messages, 'text');
}
