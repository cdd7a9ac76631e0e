import { SegmentedControl, SimpleGrid, Skeleton } from '@mantine/core';
import { lazy, type ReactNode, Suspense } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import type { Schemas } from '@/api/types';
import { useTenantScope } from '@/session/tenant-scope';
import { Figures } from '@/ui/facts';
import { formatCount, formatDuration, formatPercent } from '@/ui/format';
import { Loaded } from '@/ui/loaded';
import { TextLink } from '@/ui/names';
import { Page } from '@/ui/page';
import { oneOf, useFilters } from '@/ui/table/filters';
import { Quiet } from '@/ui/time';
import { Checklist } from './checklist';
import { OneTimeCodes } from './one-time-codes';
import { CarrierHealth, FailingEndpoints, TopErrors } from './trouble';

/** The charts load only when there is something to draw, since their library is a third of the console. */
const Charts = lazy(() => import('./charts'));

const PERIODS = ['7', '30', '90'] as const;

export default function OverviewPage(): ReactNode {
  const period = useFilters('days').bind('days');
  const days = oneOf(PERIODS, period.value) ?? '30';
  const params = { query: { tenantId: useTenantScope(), days: Number(days) } };
  const overview = api.useQuery('get', '/v1/overview', { params }, { ...KEEP_ROWS, refetchInterval: 10_000 });

  return (
    <Page
      title="Overview"
      description={`Outbound texts count once they have left or failed. Billing also counts those that wait or were canceled${params.query.tenantId ? ', and those of sub-tenants' : ''}.`}
      actions={
        <SegmentedControl
          size="xs"
          aria-label="Period"
          data={PERIODS.map((value) => ({ value, label: `${value} days` }))}
          value={days}
          onChange={period.onChange}
        />
      }
    >
      <Loaded query={overview}>
        {({ hasDelivered, totals, queue, days: series, topErrors, carriers, webhooks }) => (
          <>
            {!hasDelivered && <Checklist hasCarrierAbove={carriers?.hasCarrierAbove ?? false} />}
            <Figures items={{ ...volumeFigures(totals), ...queueFigures(queue) }} />
            {totals.outbound + totals.inbound > 0 && (
              <Suspense fallback={<Skeleton height={270} />}>
                <Charts days={series} />
              </Suspense>
            )}
            <SimpleGrid cols={{ md: 3 }} spacing={40} verticalSpacing="lg">
              <TopErrors errors={topErrors} />
              {carriers && <CarrierHealth {...carriers} />}
              {webhooks && <FailingEndpoints {...webhooks} />}
            </SimpleGrid>
            <OneTimeCodes query={params.query} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function volumeFigures({ outbound, inbound, failed, deliveryRate }: Schemas['VolumeDto']) {
  return {
    Outbound: formatCount(outbound),
    'Delivery rate': deliveryRate === null ? <Quiet /> : formatPercent(deliveryRate),
    Failed: formatCount(failed),
    Inbound: formatCount(inbound),
  };
}

function queueFigures({ waiting, isCapped, oldestWaitingSeconds, oldestMessageId }: Schemas['QueueDto']) {
  return {
    'In the queue now': formatCount(waiting) + (isCapped ? '+' : ''),
    'Longest wait': oldestMessageId ? (
      <TextLink to={`/messages/${oldestMessageId}`}>{formatDuration(oldestWaitingSeconds ?? 0)}</TextLink>
    ) : (
      <Quiet />
    ),
  };
}
