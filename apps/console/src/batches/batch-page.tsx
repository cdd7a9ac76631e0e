import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import type { Batch } from '@/api/types';
import { Money } from '@/billing/money';
import { getFailureAdvice } from '@/messages/failure-advice';
import { useCaller } from '@/session/caller';
import { ScopedLink } from '@/session/tenant-scope';
import { Id } from '@/ui/copy';
import { confirm } from '@/ui/dialogs/dialog';
import { Facts, Figures } from '@/ui/facts';
import { formatCount, plural } from '@/ui/format';
import { Loaded } from '@/ui/loaded';
import { AppName, TenantName, TextLink } from '@/ui/names';
import { Page, Section } from '@/ui/page';
import { Redacted } from '@/ui/redacted';
import { DataTable } from '@/ui/table/data-table';
import { formatExact, Quiet } from '@/ui/time';
import { useIdParam } from '@/ui/use-id-param';
import { BatchProgress, BatchStatus, describeProgress } from './batch-progress';

export default function BatchPage(): ReactNode {
  const { can } = useCaller();
  const batchId = useIdParam();
  const query = api.useQuery(
    'get',
    '/v1/sms/batches/{batchId}',
    { params: { path: { batchId } } },
    { refetchInterval: ({ state }) => (state.data?.status === 'sending' ? 1_000 : 5_000) },
  );
  return (
    <Loaded query={query}>
      {(batch) => (
        <Page
          title={`Batch of ${plural(batch.accepted, 'text')}`}
          parent={{ label: 'Batches', to: '/messages/batches' }}
          badge={<BatchStatus batch={batch} />}
          description={<Id value={batchId} />}
          actions={
            <>
              <Button variant="default" component={ScopedLink} to={`/messages?batchId=${batchId}`}>
                View messages
              </Button>
              {can('sms:bulk') && batch.counts.waiting > 0 && (
                <Button variant="default" onClick={() => confirmCancel(batchId)}>
                  Cancel the rest
                </Button>
              )}
            </>
          }
        >
          <Section title="Progress" description={describeProgress(batch)}>
            <BatchProgress batch={batch} size={10} />
            <Figures
              items={{
                Waiting: formatCount(batch.counts.waiting),
                'No receipt yet': formatCount(batch.counts.sent),
                Delivered: formatCount(batch.counts.delivered),
                Failed: formatCount(batch.counts.failed),
                Canceled: batch.counts.canceled > 0 && formatCount(batch.counts.canceled),
              }}
            />
          </Section>
          {batch.failures.length > 0 && <Failures batch={batch} />}
          <Details batch={batch} />
        </Page>
      )}
    </Loaded>
  );
}

function Failures({ batch: { batchId, failures } }: { batch: Batch }): ReactNode {
  const failedMessagesPath = (errorCode: string | null) =>
    `/messages?batchId=${batchId}&status=failed${errorCode ? `&errorCode=${encodeURIComponent(errorCode)}` : ''}`;
  return (
    <Section title="Why texts failed">
      <DataTable
        label="Why texts failed"
        rows={failures}
        rowKey={({ errorCode }) => errorCode ?? ''}
        columns={[
          {
            header: 'Texts',
            cell: ({ errorCode, count }) => (
              <TextLink to={failedMessagesPath(errorCode)}>{plural(count, 'text')}</TextLink>
            ),
          },
          {
            header: 'Cause',
            layout: 'wrap',
            cell: ({ errorCode, error }) => (
              <>
                <div>{error}</div>
                <Quiet>{getFailureAdvice(errorCode) ?? errorCode}</Quiet>
              </>
            ),
          },
        ]}
      />
    </Section>
  );
}

function Details({ batch }: { batch: Batch }): ReactNode {
  const { body, cost, rejected, sendAt } = batch;
  return (
    <Section title="Details">
      <Facts
        items={{
          Text: body === '' ? <Redacted /> : body && <bdi>{body}</bdi>,
          From: batch.from,
          Segments: formatCount(batch.segments),
          Charged: cost !== null && <Money micros={cost} />,
          'Left out': rejected > 0 && plural(rejected, 'row'),
          Tenant: <TenantName id={batch.tenantId} isLink />,
          App: <AppName id={batch.appId} isLink />,
          Reference: batch.reference,
          Created: formatExact(batch.createdAt),
          'Scheduled for': sendAt && formatExact(sendAt),
        }}
      />
    </Section>
  );
}

function confirmCancel(batchId: string): void {
  confirm({
    title: 'Cancel the rest of this batch?',
    consequence: 'The texts that still wait are not sent, and anything charged for them is refunded.',
    verb: 'Cancel texts',
    run: () => client.POST('/v1/sms/batches/{batchId}/cancel', { params: { path: { batchId } } }),
    done: 'Batch canceled',
  });
}
