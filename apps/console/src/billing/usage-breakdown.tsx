import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import type { QueryOf, Schemas } from '@/api/types';
import { formatCount } from '@/ui/format';
import { Money } from './money';

interface UsageBreakdownProps {
  query: QueryOf<'/v1/usage'>;
  subTenants?: Schemas['UsageSumDto'];
}

/**
 * Explains how the usage total relates to the Overview's figures, which leave out waiting and canceled
 * messages and sub-tenants.
 */
export function UsageBreakdown({ query, subTenants }: UsageBreakdownProps): ReactNode {
  const params = { query: { ...query, groupBy: 'status', includeSubTenants: false } };
  const { data } = api.useQuery('get', '/v1/usage', { params });
  if (!data) return null;
  const count = (...statuses: string[]) =>
    data.usage.reduce(
      (sum, { status = '', messages }) => (statuses.includes(status) ? sum + messages : sum),
      0,
    );
  const [outbound, inbound] = [count('sent', 'delivered', 'failed'), count('received')];
  const unsent = data.totals.messages - outbound - inbound;

  return (
    <Text size="sm" c="dimmed">
      That is {formatCount(outbound)} outbound and {formatCount(inbound)} inbound, as the Overview counts them
      for the same days.
      {unsent > 0 && ` Waiting or canceled texts add ${formatCount(unsent)}.`}
      {subTenants && subTenants.messages > 0 && (
        <>
          {' '}
          Sub-tenants add {formatCount(subTenants.messages)}, which cost <Money micros={subTenants.cost} />.
        </>
      )}
    </Text>
  );
}
