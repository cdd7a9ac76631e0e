import { Button, TextInput } from '@mantine/core';
import { IconBan } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import type { Schemas } from '@/api/types';
import { useCaller } from '@/session/caller';
import { useTenantScope } from '@/session/tenant-scope';
import { ActionMenu } from '@/ui/action-menu';
import { announce, confirm, openDialog } from '@/ui/dialogs/dialog';
import { Empty } from '@/ui/empty';
import { plural } from '@/ui/format';
import { Form } from '@/ui/forms/form';
import { TenantField, useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { TextLink, useTenantColumn } from '@/ui/names';
import { Notice } from '@/ui/notice';
import { Page } from '@/ui/page';
import { FilterBar, TextFilter, useFilters } from '@/ui/table/filters';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { Quiet, Time, useNow } from '@/ui/time';

type OptOut = Schemas['OptOutDto'];

const WEEK_MS = 7 * 86_400_000;
const REASONS: Record<OptOut['source'], string> = {
  keyword: 'Texted STOP',
  carrier: 'Refused by the carrier',
  manual: 'Added by hand',
};

export default function OptOutsPage(): ReactNode {
  const { can } = useCaller();
  const tenantColumn = useTenantColumn();
  const filters = useFilters('phoneNumber');
  const query = { ...filters.values, tenantId: useTenantScope(), ...usePaging() };
  const optOuts = api.useQuery('get', '/v1/opt-outs', { params: { query } }, KEEP_ROWS);
  return (
    <Page
      title="Opt-outs"
      description="A tenant’s texts to these numbers fail before they reach a carrier."
      actions={
        can('sms:send') && (
          <Button onClick={() => openDialog('Add an opt-out', <NewOptOutForm />)}>Add a number</Button>
        )
      }
    >
      <PossibleOptOutsNotice />
      <FilterBar filters={filters}>
        <TextFilter label="Phone number" width={200} {...filters.bind('phoneNumber')} />
      </FilterBar>
      <PagedTable
        label="Opt-outs"
        query={optOuts}
        filters={filters}
        rows={(list) => list.optOuts}
        rowKey={(optOut) => optOut.optOutId}
        columns={[
          { header: 'Number', cell: ({ phoneNumber }) => <b>{phoneNumber}</b> },
          {
            header: 'Reason',
            cell: ({ source, messageId }) =>
              messageId ? (
                <TextLink to={`/messages/${messageId}`}>{REASONS[source]}</TextLink>
              ) : (
                REASONS[source]
              ),
          },
          {
            header: 'Holds for',
            from: 'sm',
            cell: ({ senders }) => senders?.join(', ') ?? <Quiet>Every sender</Quiet>,
          },
          { header: 'Note', layout: 'fill', from: 'sm', cell: ({ note }) => <Quiet>{note}</Quiet> },
          tenantColumn,
          {
            header: 'Since',
            layout: 'number',
            from: 'sm',
            cell: ({ createdAt }) => <Time value={createdAt} />,
          },
          can('sms:send') &&
            can('apps:write') && {
              header: 'Actions',
              layout: 'actions',
              cell: (optOut) => (
                <ActionMenu
                  subject={optOut.phoneNumber}
                  actions={[{ label: 'Remove', isDestructive: true, run: () => confirmRemove(optOut) }]}
                />
              ),
            },
        ]}
        empty={
          <Empty
            icon={IconBan}
            title="Nobody has opted out"
            curl={{ path: '/v1/opt-outs', body: { phoneNumber: '+15551234567' } }}
          >
            A number joins this list when it texts STOP, and leaves when it texts START.
          </Empty>
        }
      />
    </Page>
  );
}

function PossibleOptOutsNotice(): ReactNode {
  const startDate = new Date(useNow() - WEEK_MS).toISOString().slice(0, 10);
  const query = { possibleOptOut: true, tenantId: useTenantScope(), startDate, limit: 1 };
  const total = api.useQuery('get', '/v1/sms/messages', { params: { query } }).data?.total ?? 0;
  return (
    total > 0 && (
      <Notice
        tone="quiet"
        title={`${plural(total, 'reply', 'replies')} in the last week may have asked to opt out`}
      >
        <div>The wording was unclear, so nobody was added for it.</div>
        <TextLink to="/messages?possibleOptOut=true">Review possible opt-outs</TextLink>
      </Notice>
    )
  );
}

function confirmRemove({ optOutId, phoneNumber }: OptOut): void {
  confirm({
    title: `Remove ${phoneNumber}?`,
    consequence: 'Texts to this number will be sent again. Remove it only if its owner has asked for them.',
    verb: 'Remove',
    run: () => client.DELETE('/v1/opt-outs/{optOutId}', { params: { path: { optOutId } } }),
    done: 'Opt-out removed',
  });
}

function NewOptOutForm(): ReactNode {
  const form = useApiForm({
    initialValues: { tenantId: useDefaultTenant(), phoneNumber: '', note: '' },
    submit: (values) => client.POST('/v1/opt-outs', { body: { ...values, note: values.note || null } }),
    onDone: () => announce('Number opted out'),
  });
  return (
    <Form form={form} submitLabel="Add number">
      <TextInput
        type="tel"
        label="Phone number"
        placeholder="+15551234567"
        required
        data-autofocus
        {...form.getInputProps('phoneNumber')}
      />
      <TenantField {...form.getInputProps('tenantId')} />
      <TextInput label="Note" {...form.getInputProps('note')} />
    </Form>
  );
}
