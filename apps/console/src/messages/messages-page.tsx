import { plural } from '@/ui/format';
import { Button, Group, Switch } from '@mantine/core';
import { IconArrowDownLeft, IconArrowUpRight, IconMessages } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import { useApps, useCarriers } from '@/api/directories';
import { KEEP_ROWS } from '@/api/query-client';
import type { Message } from '@/api/types';
import { LiveIndicator } from '@/live/live-indicator';
import { useLiveRefresh } from '@/live/use-live-refresh';
import { useCaller } from '@/session/caller';
import { ScopedLink, useTenantScope } from '@/session/tenant-scope';
import { Empty } from '@/ui/empty';
import { ExportButton } from '@/ui/export-button';
import { SandboxBadge, useTenantColumn } from '@/ui/names';
import { Page } from '@/ui/page';
import { Redacted } from '@/ui/redacted';
import { Status } from '@/ui/status';
import {
  DateFilter,
  dayRange,
  FilterBar,
  oneOf,
  SelectFilter,
  TextFilter,
  useFilters,
} from '@/ui/table/filters';
import { PagedTable, usePaging } from '@/ui/table/paged-table';
import { Quiet, Time } from '@/ui/time';
import { countFiles } from './message-media';
import { MessageTabs } from './message-tabs';

const STATUSES = [
  'scheduled',
  'queued',
  'sending',
  'sent',
  'delivered',
  'failed',
  'canceled',
  'received',
] as const;
const DIRECTIONS = ['outbound', 'inbound'] as const;
const EXAMPLE = { to: '+15551234567', from: '+15550001111', body: 'Hello' };

export default function MessagesPage(): ReactNode {
  const { can } = useCaller();
  const tenantId = useTenantScope();
  const tenantColumn = useTenantColumn();
  const apps = useApps() ?? [];
  const carriers = useCarriers() ?? [];
  const paging = usePaging();

  const filters = useFilters(
    'status',
    'direction',
    'to',
    'from',
    'appId',
    'carrierId',
    'batchId',
    'errorCode',
    'possibleOptOut',
    'since',
    'until',
  );
  const { status, direction, since, until, possibleOptOut, ...exactFilters } = filters.values;
  const query = {
    ...exactFilters,
    ...dayRange({ since, until }),
    tenantId,
    status: oneOf(STATUSES, status),
    direction: oneOf(DIRECTIONS, direction),
    possibleOptOut: possibleOptOut ? true : undefined,
  };
  const messages = api.useQuery(
    'get',
    '/v1/sms/messages',
    { params: { query: { ...query, ...paging } } },
    KEEP_ROWS,
  );
  const isLive = useLiveRefresh([messages]);

  return (
    <Page
      title="Messages"
      badge={<LiveIndicator isLive={isLive} />}
      actions={
        <>
          <ExportButton
            fileName="messages.csv"
            request={() => client.GET('/v1/sms/messages/export', { params: { query }, parseAs: 'blob' })}
          />
          {can('sms:send') && (
            <Button component={ScopedLink} to="/send">
              Send a text
            </Button>
          )}
        </>
      }
    >
      <MessageTabs />
      <FilterBar filters={filters}>
        <SelectFilter label="Status" choices={STATUSES} {...filters.bind('status')} />
        <SelectFilter label="Direction" choices={DIRECTIONS} {...filters.bind('direction')} />
        <SelectFilter
          label="App"
          choices={apps.map(({ appId, name }) => ({ value: appId, label: name }))}
          {...filters.bind('appId')}
        />
        <SelectFilter
          label="Carrier"
          choices={carriers.map(({ carrierId, name }) => ({ value: carrierId, label: name }))}
          {...filters.bind('carrierId')}
        />
        <TextFilter label="To" width={112} {...filters.bind('to')} />
        <TextFilter label="From" width={112} {...filters.bind('from')} />
        <DateFilter label="Since" {...filters.bind('since')} />
        <DateFilter label="Until" {...filters.bind('until')} />
        <Switch
          size="xs"
          label="Possible opt-outs"
          checked={Boolean(possibleOptOut)}
          onChange={(event) =>
            filters.bind('possibleOptOut').onChange(event.currentTarget.checked ? 'true' : '')
          }
        />
        {exactFilters.batchId && <TextFilter label="Batch" width={180} {...filters.bind('batchId')} />}
        {exactFilters.errorCode && (
          <TextFilter label="Error code" width={180} {...filters.bind('errorCode')} />
        )}
      </FilterBar>
      <PagedTable
        label="Messages"
        query={messages}
        filters={filters}
        rows={(list) => list.messages}
        rowKey={(message) => message.messageId}
        rowLink={(message) => `/messages/${message.messageId}`}
        columns={[
          { header: 'To', cell: (message) => <Recipient message={message} /> },
          {
            header: 'Status',
            cell: (message) => (
              <Group gap={4} wrap="nowrap">
                <Status value={message.status} />
                {message.possibleOptOut && <Status value="possible opt-out" tone="warn" />}
              </Group>
            ),
          },
          {
            header: 'Text',
            layout: 'fill',
            from: 'sm',
            cell: (message) => (message.redacted ? <Redacted /> : <TextCell message={message} />),
          },
          { header: 'From', from: 'lg', cell: ({ from }) => <Quiet>{from}</Quiet> },
          tenantColumn,
          { header: 'Carrier', from: 'sm', cell: (message) => <CarrierCell message={message} /> },
          { header: 'Created', layout: 'number', cell: ({ createdAt }) => <Time value={createdAt} /> },
        ]}
        empty={
          <Empty icon={IconMessages} title="No messages yet" curl={{ path: '/v1/sms/send', body: EXAMPLE }}>
            Texts appear here as they are sent and received.
          </Empty>
        }
      />
    </Page>
  );
}

function Recipient({ message: { direction, to } }: { message: Message }): ReactNode {
  const Arrow = direction === 'inbound' ? IconArrowDownLeft : IconArrowUpRight;
  return (
    <Group component="span" gap={6} wrap="nowrap">
      <Arrow size={14} role="img" aria-label={direction} color="var(--mantine-color-dimmed)" />
      {to}
    </Group>
  );
}

/** Shows the carrier's name, or the sandbox badge if the message was only simulated. */
function CarrierCell({ message }: { message: Message }): ReactNode {
  const carrier = useCarriers()?.find((each) => each.carrierId === message.carrierId);
  return <SandboxBadge message={message} otherwise={<Quiet>{carrier?.name}</Quiet>} />;
}

function TextCell({ message }: { message: Message }): ReactNode {
  const files = countFiles(message);
  return (
    <>
      {files > 0 && <Quiet>[{plural(files, 'file')}] </Quiet>}
      <bdi>{message.body}</bdi>
    </>
  );
}
