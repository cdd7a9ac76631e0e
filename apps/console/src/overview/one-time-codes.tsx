import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { KEEP_ROWS } from '@/api/query-client';
import type { QueryOf } from '@/api/types';
import { Mono } from '@/ui/copy';
import { Figures } from '@/ui/facts';
import { formatCount, formatPercent } from '@/ui/format';
import { Loaded } from '@/ui/loaded';
import { Section } from '@/ui/page';

/** The gateway counts rows for these figures, so they are refreshed less often than the rest of the overview. */
const REFRESH_MS = 60_000;

export function OneTimeCodes({ query }: { query: QueryOf<'/v1/verifications/stats'> }): ReactNode {
  const stats = api.useQuery(
    'get',
    '/v1/verifications/stats',
    { params: { query } },
    { ...KEEP_ROWS, refetchInterval: REFRESH_MS },
  );
  return (
    <Section title="One-time codes">
      <Loaded query={stats}>
        {({ sent, messages, entered, entryRate }) =>
          entryRate === null ? (
            <Text size="sm" c="dimmed">
              No code was sent in this period. Send one with <Mono>POST /v1/verifications</Mono>, and check
              what the person enters with <Mono>POST /v1/verifications/check</Mono>.
            </Text>
          ) : (
            <Figures
              items={{
                'Codes sent': formatCount(sent),
                Entered: formatCount(entered),
                'Entry rate': formatPercent(entryRate),
                Resends: formatCount(messages - sent),
              }}
            />
          )
        }
      </Loaded>
    </Section>
  );
}
