import { Button, Grid, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import type { Message } from '@/api/types';
import { Money } from '@/billing/money';
import { useLiveRefresh } from '@/live/use-live-refresh';
import { useCaller } from '@/session/caller';
import { Id, Mono } from '@/ui/copy';
import { confirm } from '@/ui/dialogs/dialog';
import { Facts } from '@/ui/facts';
import { plural } from '@/ui/format';
import { Loaded } from '@/ui/loaded';
import { AppName, CarrierName, SandboxBadge, TenantName, TextLink } from '@/ui/names';
import { Notice } from '@/ui/notice';
import { Page, Section } from '@/ui/page';
import { Redacted } from '@/ui/redacted';
import { Status } from '@/ui/status';
import { formatExact } from '@/ui/time';
import { useIdParam } from '@/ui/use-id-param';
import { getFailureAdvice } from './failure-advice';
import { ForgetActions } from './forget-actions';
import { countFiles, MessageMedia } from './message-media';
import { MessageTimeline } from './message-timeline';
import { PossibleOptOut } from './possible-opt-out';

export default function MessagePage(): ReactNode {
  const messageId = useIdParam();
  const init = { params: { path: { messageId } } };
  const message = api.useQuery('get', '/v1/sms/status/{messageId}', init, { refetchInterval: 5_000 });
  // Webhook attempts add steps after the last status event, so the timeline is polled as well.
  const timeline = api.useQuery('get', '/v1/sms/messages/{messageId}/timeline', init, {
    refetchInterval: 5_000,
  });
  useLiveRefresh([message, timeline], (event) => event.messageId === messageId);

  return (
    <Loaded query={message}>
      {(shown) => (
        <Page
          title={shown.direction === 'inbound' ? `From ${shown.from}` : `To ${shown.to}`}
          parent={{ label: 'Messages', to: '/messages' }}
          description={<Id value={messageId} />}
          badge={
            <>
              <Status value={shown.status} />
              <SandboxBadge message={shown} />
            </>
          }
          actions={
            <>
              <CancelButton message={shown} />
              <ForgetActions message={shown} />
            </>
          }
        >
          {shown.error && (
            <Notice tone={shown.status === 'failed' ? 'bad' : 'warn'} title={shown.error}>
              {getFailureAdvice(shown.errorCode)}
            </Notice>
          )}
          {shown.possibleOptOut && <PossibleOptOut message={shown} />}
          <Grid gap={40}>
            <Grid.Col span={{ base: 12, md: 7 }}>
              <Stack gap="lg">
                {(shown.body !== '' || shown.redacted) && (
                  <Paper
                    bg="var(--quiet-wash)"
                    radius={14}
                    px="md"
                    py="sm"
                    mt="xs"
                    w="fit-content"
                    maw="100%"
                  >
                    <Text dir="auto" style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
                      {shown.redacted ? <Redacted>This text has been redacted</Redacted> : shown.body}
                    </Text>
                  </Paper>
                )}
                <MessageMedia message={shown} />
                <Section title="Timeline">
                  <Loaded query={timeline}>{(data) => <MessageTimeline steps={data.timeline} />}</Loaded>
                </Section>
              </Stack>
            </Grid.Col>
            <Grid.Col span={{ base: 12, md: 5 }}>
              <Details message={shown} />
            </Grid.Col>
          </Grid>
        </Page>
      )}
    </Loaded>
  );
}

function Details({ message }: { message: Message }): ReactNode {
  const { appId, carrierId, batchId, rcMessageId, errorCode, cost, sendAt, expiresAt } = message;
  const options = Object.entries(message.carrierOptions).map(([name, value]) => `${name}=${value}`);
  return (
    <Section title="Details">
      <Facts
        items={{
          From: message.from,
          To: message.to,
          Size: describeSize(message),
          Class: message.flash && 'Flash',
          Cost: cost !== null && <Money micros={cost} />,
          Tenant: <TenantName id={message.tenantId} isLink />,
          App: appId && <AppName id={appId} isLink />,
          Carrier: carrierId && <CarrierName id={carrierId} isLink />,
          'Carrier’s id': rcMessageId && <Mono>{rcMessageId}</Mono>,
          'Error code': errorCode && <Mono>{errorCode}</Mono>,
          Batch: batchId && <TextLink to={`/messages/batches/${batchId}`}>{batchId}</TextLink>,
          Reference: message.reference,
          'Status callback': message.statusCallbackUrl && <Mono>{message.statusCallbackUrl}</Mono>,
          'Carrier options': options.length > 0 && <Mono>{options.join(', ')}</Mono>,
          'User id': message.userId,
          Created: formatExact(message.createdAt),
          'Scheduled for': sendAt && formatExact(sendAt),
          Expires: expiresAt && formatExact(expiresAt),
        }}
      />
    </Section>
  );
}

function describeSize(message: Message): string {
  const files = countFiles(message);
  if (files > 0) return `MMS, ${plural(files, 'file')}`;
  return plural(message.segments, 'segment') + (message.redacted ? '' : `, ${message.encoding}`);
}

function CancelButton({ message: { messageId, status } }: { message: Message }): ReactNode {
  const mayCancel = useCaller().can('sms:send') && (status === 'scheduled' || status === 'queued');
  const confirmCancel = () =>
    confirm({
      title: 'Cancel this text?',
      consequence: 'It will not be sent, and anything charged for it is refunded.',
      verb: 'Cancel text',
      run: () => client.POST('/v1/sms/messages/{messageId}/cancel', { params: { path: { messageId } } }),
      done: 'Text canceled',
    });
  return (
    mayCancel && (
      <Button variant="default" onClick={confirmCancel}>
        Cancel text
      </Button>
    )
  );
}
