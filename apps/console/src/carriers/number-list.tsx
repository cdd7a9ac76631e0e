import { Group, Pagination, Stack, Text } from '@mantine/core';
import { IconHash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import type { Schemas } from '@/api/types';
import { useCaller } from '@/session/caller';
import { useTenantScope } from '@/session/tenant-scope';
import { ActionMenu } from '@/ui/action-menu';
import { announce, confirm, openDialog } from '@/ui/dialogs/dialog';
import { Empty } from '@/ui/empty';
import { Form } from '@/ui/forms/form';
import { TenantSelect } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { Loaded } from '@/ui/loaded';
import { TenantName } from '@/ui/names';
import { Status } from '@/ui/status';
import { DataTable } from '@/ui/table/data-table';
import { useFilters } from '@/ui/table/filters';
import { Quiet } from '@/ui/time';

const PAGE_SIZE = 50;

export default function NumberList(): ReactNode {
  const { can } = useCaller();
  const paging = useFilters('page').bind('page');
  const page = Number(paging.value) || 1;
  const query = { tenantId: useTenantScope(), page, limit: PAGE_SIZE };
  const list = api.useQuery('get', '/v1/numbers', { params: { query } }, KEEP_ROWS);
  return (
    <Loaded query={list}>
      {({ numbers, total }) =>
        total === 0 ? (
          <Empty icon={IconHash} title="No sender numbers yet">
            List numbers on a carrier, and they appear here. Each can then be lent to a sub-tenant.
          </Empty>
        ) : (
          <Stack gap="sm">
            <DataTable
              label="Numbers"
              rows={numbers}
              rowKey={({ carrierId, number }) => `${carrierId ?? ''} ${number}`}
              columns={[
                { header: 'Sender', cell: ({ number }) => <b>{number}</b> },
                {
                  header: 'Carrier',
                  from: 'sm',
                  cell: ({ carrierName, shared }) =>
                    carrierName ?? <Quiet>{shared ? 'Shared with you' : 'Borrowed'}</Quiet>,
                },
                {
                  header: 'Held by',
                  cell: ({ tenantId, lentAt, shared }) => (
                    <Group gap="xs" wrap="nowrap">
                      {shared && !tenantId ? <Quiet>A tenant above</Quiet> : <TenantName id={tenantId} />}
                      {lentAt && <Status value="on loan" />}
                      {shared && <Status value="shared" />}
                    </Group>
                  ),
                },
                can('carriers:write') && {
                  header: 'Actions',
                  layout: 'actions',
                  cell: (row) => <LoanActions {...row} />,
                },
              ]}
            />
            <Pagination
              size="sm"
              hideWithOnePage
              withControls={false}
              total={Math.ceil(total / PAGE_SIZE)}
              value={page}
              onChange={(next) => paging.onChange(String(next))}
            />
          </Stack>
        )
      }
    </Loaded>
  );
}

/** A number that the user only borrows or shares has no `carrierId`, and cannot be lent on. */
function LoanActions({ number, carrierId, lentAt }: Schemas['NumberDto']): ReactNode {
  if (carrierId === null) return null;
  const lend = () => openDialog(`Lend ${number}`, <LoanForm number={number} carrierId={carrierId} />);
  const takeBack = () =>
    confirm({
      title: `Take back ${number}?`,
      consequence:
        'Unless its carrier is shared, the borrower can no longer send from it, and its replies come to the carrier’s own tenant.',
      verb: 'Take back',
      run: () =>
        client.DELETE('/v1/carriers/{carrierId}/loans/{number}', { params: { path: { carrierId, number } } }),
      done: 'Loan ended',
    });
  return (
    <ActionMenu
      subject={number}
      actions={[
        lentAt ? { label: 'Take back', run: takeBack } : { label: 'Lend to a sub-tenant', run: lend },
      ]}
    />
  );
}

function LoanForm({ number, carrierId }: { number: string; carrierId: string }): ReactNode {
  const form = useApiForm({
    initialValues: { tenantId: '' },
    submit: ({ tenantId }) =>
      client.POST('/v1/carriers/{carrierId}/loans', {
        params: { path: { carrierId } },
        body: { number, tenantId },
      }),
    onDone: () => announce('Number lent'),
  });
  return (
    <Form form={form} submitLabel="Lend number">
      <Text>The borrower sends from this number and gets its replies, without seeing the carrier.</Text>
      <TenantSelect label="Sub-tenant" required {...form.getInputProps('tenantId')} />
    </Form>
  );
}
