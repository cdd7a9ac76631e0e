import { Button, Group, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import type { Schemas } from '@/api/types';
import { useCaller } from '@/session/caller';
import { CodeBlock, Id, Mono } from '@/ui/copy';
import { confirm } from '@/ui/dialogs/dialog';
import { Facts } from '@/ui/facts';
import { formatCount } from '@/ui/format';
import { Loaded } from '@/ui/loaded';
import { TextLink } from '@/ui/names';
import { Notice } from '@/ui/notice';
import { Page, Section } from '@/ui/page';
import { Status } from '@/ui/status';
import { formatExact, Quiet, Time } from '@/ui/time';
import { useAction } from '@/ui/use-action';
import { useIdParam } from '@/ui/use-id-param';
import { DeliveryStatus } from './status-badges';

export default function DeliveryPage(): ReactNode {
  const { can } = useCaller();
  const deliveryId = useIdParam();
  const params = { path: { deliveryId } };
  const query = api.useQuery(
    'get',
    '/v1/webhook-deliveries/{deliveryId}',
    { params },
    { refetchInterval: ({ state }) => state.data?.status === 'pending' && 2_000 },
  );
  const run = () => client.POST('/v1/webhook-deliveries/{deliveryId}/replay', { params });
  const replay = useAction(run, { done: 'Replay queued' });
  const confirmReplay = () =>
    confirm({
      title: 'Send this event a second time?',
      consequence: 'The endpoint has already taken it. It comes again under the same webhook id.',
      verb: 'Replay',
      isDestructive: false,
      run,
      done: 'Replay queued',
    });

  return (
    <Loaded query={query}>
      {(delivery) => (
        <Page
          title={delivery.event}
          parent={{ label: 'Deliveries', to: '/webhooks/deliveries' }}
          badge={<DeliveryStatus delivery={delivery} />}
          description={<Id value={deliveryId} />}
          actions={
            can('webhooks:write') && (
              <Button
                loading={replay.isPending}
                onClick={delivery.status === 'succeeded' ? confirmReplay : () => replay.run()}
              >
                Replay
              </Button>
            )
          }
        >
          <SimpleGrid cols={{ md: 2 }} spacing={40}>
            <Section title="Request">
              <Facts
                items={{
                  Endpoint: (
                    <TextLink to={`/webhooks/${delivery.endpointId}`}>
                      <Mono>{delivery.endpointId}</Mono>
                    </TextLink>
                  ),
                  URL: delivery.url && <Mono>{delivery.url}</Mono>,
                  Message: delivery.messageId && (
                    <TextLink to={`/messages/${delivery.messageId}`}>
                      <Mono>{delivery.messageId}</Mono>
                    </TextLink>
                  ),
                  Created: formatExact(delivery.createdAt),
                  'Next attempt': delivery.nextAttemptAt && <Time value={delivery.nextAttemptAt} />,
                }}
              />
              <CodeBlock label="event" value={JSON.stringify(delivery.payload, null, 2)} />
            </Section>
            <Section title="Attempts">
              {delivery.attemptLog.length === 0 && <Quiet>{delivery.error ?? 'None yet.'}</Quiet>}
              {delivery.attemptLog.toReversed().map((attempt) => (
                <Attempt key={attempt.at} {...attempt} />
              ))}
            </Section>
          </SimpleGrid>
        </Page>
      )}
    </Loaded>
  );
}

function Attempt({
  at,
  durationMs,
  responseStatus,
  responseBody,
  error,
  replyError,
}: Schemas['DeliveryAttemptDto']): ReactNode {
  return (
    <Stack gap="xs" pt="sm" style={{ borderTop: '1px solid var(--hairline)' }}>
      <Group gap="xs" fz="sm">
        <Status value={String(responseStatus ?? 'No reply')} tone={error === null ? 'good' : 'bad'} />
        <Text inherit flex={1}>
          {error}
        </Text>
        <Quiet>
          {formatCount(durationMs)} ms · <Time value={at} />
        </Quiet>
      </Group>
      {responseBody && <CodeBlock label="reply" value={responseBody} />}
      {replyError && (
        <Notice tone="warn" title="No reply went to the handset">
          {replyError}
        </Notice>
      )}
    </Stack>
  );
}
