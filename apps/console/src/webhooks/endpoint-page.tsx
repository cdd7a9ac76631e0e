import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { replyOf } from '@/api/api-error';
import { api, client } from '@/api/client';
import type { Endpoint } from '@/api/types';
import { useCaller } from '@/session/caller';
import { useScopedPath } from '@/session/tenant-scope';
import { ActionMenu } from '@/ui/action-menu';
import { Id, Mono } from '@/ui/copy';
import { confirm, openDialog } from '@/ui/dialogs/dialog';
import { Facts } from '@/ui/facts';
import { Loaded } from '@/ui/loaded';
import { AppName, KeyName } from '@/ui/names';
import { Notice } from '@/ui/notice';
import { Page, Section } from '@/ui/page';
import { TestOutcome } from '@/ui/test-outcome';
import { formatExact, Time } from '@/ui/time';
import { useAction } from '@/ui/use-action';
import { useIdParam } from '@/ui/use-id-param';
import DeliveryList from './delivery-list';
import { EditEndpointForm, RecoverForm, RotateSecretForm } from './endpoint-forms';
import { FORMATS } from './format-fields';
import { formatDeliveryCount, EndpointHealth } from './status-badges';

const DISABLED_REASONS: Record<NonNullable<Endpoint['disabledReason']>, string> = {
  manual: 'This endpoint was disabled by hand',
  gone: 'This endpoint answered 410 Gone, and was disabled',
  failing: 'This endpoint only failed for five days, and was disabled',
};

const ORIGINS: Record<Endpoint['kind'], string | undefined> = {
  endpoint: undefined,
  app: 'The app’s webhook URL',
  trigger: 'A trigger subscription',
  callback: 'The status callbacks of single messages to this server',
};

export default function EndpointPage(): ReactNode {
  const { can } = useCaller();
  const endpointId = useIdParam();
  const params = { path: { endpointId } };
  const query = api.useQuery(
    'get',
    '/v1/webhook-endpoints/{endpointId}',
    { params },
    { refetchInterval: 5_000 },
  );
  const test = useMutation({
    mutationFn: () => replyOf(client.POST('/v1/webhook-endpoints/{endpointId}/test', { params })),
  });

  return (
    <Loaded query={query}>
      {(endpoint) => (
        <Page
          title={endpoint.url ?? 'No address'}
          parent={{ label: 'Webhooks', to: '/webhooks' }}
          badge={<EndpointHealth endpoint={endpoint} />}
          description={<Id value={endpointId} />}
          actions={
            can('webhooks:write') && (
              <>
                {endpoint.kind !== 'callback' && (
                  <Button variant="default" loading={test.isPending} onClick={() => test.mutate()}>
                    Send a test event
                  </Button>
                )}
                <EndpointActions endpoint={endpoint} />
              </>
            )
          }
        >
          <TestOutcome test={test} passed="The endpoint took the test event" failed="The test event failed" />
          <EndpointProblemNotice endpoint={endpoint} />
          <Facts
            items={{
              Description: endpoint.description,
              App: <AppName id={endpoint.appId} isLink />,
              'Comes from': ORIGINS[endpoint.kind],
              ...(endpoint.kind !== 'callback' && settingFacts(endpoint)),
              'Last success': <Time value={endpoint.lastSuccessAt} />,
              'Last failure': <Time value={endpoint.lastFailureAt} />,
              'Old secret ends': endpoint.graceEndsAt && <Time value={endpoint.graceEndsAt} />,
            }}
          />
          <Section title="Deliveries">
            <DeliveryList endpointId={endpointId} />
          </Section>
        </Page>
      )}
    </Loaded>
  );
}

/** An endpoint of kind `callback` has none of these, because each of its messages brings its own. */
function settingFacts(endpoint: Endpoint): Record<string, ReactNode> {
  const { format, method, keyId, sendReplies, events, statuses } = endpoint;
  const { label, defaultMethod, reply } = FORMATS[format];
  return {
    Format: `${label}, by ${method ?? defaultMethod}`,
    Key: keyId && <KeyName id={keyId} isLink />,
    Replies: reply && (sendReplies ? 'Sent to the handset' : 'Not sent'),
    Events: <Mono>{events.join(', ')}</Mono>,
    Statuses: events.includes('sms_status') && <Mono>{statuses.join(', ')}</Mono>,
    'Only texts to': endpoint.phoneNumber,
  };
}

function EndpointProblemNotice({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const { disabledReason, failingSince, lastError, retryingDeliveries, failedDeliveries } = endpoint;
  if (disabledReason) {
    return (
      <Notice tone="warn" title={DISABLED_REASONS[disabledReason]}>
        Its events are still logged. Enable it, then recover what it missed.
      </Notice>
    );
  }
  if (!failingSince && retryingDeliveries + failedDeliveries > 0) {
    return (
      <Notice tone="warn" title="Some deliveries have not succeeded">
        {retryingDeliveries > 0 && (
          <div>{formatDeliveryCount(retryingDeliveries)} pending, and tried again on schedule.</div>
        )}
        {failedDeliveries > 0 && (
          <div>{formatDeliveryCount(failedDeliveries)} failed. Recover sends them again.</div>
        )}
      </Notice>
    );
  }
  return (
    failingSince && (
      <Notice tone="warn" title={`Failing since ${formatExact(failingSince)}: ${lastError ?? 'no reply'}`}>
        Once your server is back, recover the deliveries that ran out of retries.
      </Notice>
    )
  );
}

function EndpointActions({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const navigate = useNavigate();
  const withTenantScope = useScopedPath();
  const { endpointId, isActive, kind, format } = endpoint;
  const params = { path: { endpointId } };
  const toggle = () =>
    client.PUT('/v1/webhook-endpoints/{endpointId}', { params, body: { isActive: !isActive } });
  const enable = useAction(toggle, { done: 'Endpoint enabled' });
  const disable = () =>
    confirm({
      title: 'Disable this endpoint?',
      consequence:
        'Its events are logged as failed instead of being sent. You can enable it and recover them.',
      verb: 'Disable endpoint',
      run: toggle,
      done: 'Endpoint disabled',
    });
  const remove = () =>
    confirm({
      title: 'Delete this endpoint?',
      consequence:
        'It gets no more events, and deliveries that still wait are dropped. This cannot be undone.',
      verb: 'Delete endpoint',
      run: async () => {
        await client.DELETE('/v1/webhook-endpoints/{endpointId}', { params });
        await navigate(withTenantScope('/webhooks'), { flushSync: true });
      },
      done: 'Endpoint deleted',
    });
  return (
    <>
      <Button
        variant="default"
        onClick={() => openDialog('Recover failed deliveries', <RecoverForm endpoint={endpoint} />)}
      >
        Recover
      </Button>
      {kind !== 'callback' && (
        <ActionMenu
          inHeader
          subject="this endpoint"
          actions={[
            kind === 'endpoint' && {
              label: 'Edit',
              run: () => openDialog('Edit endpoint', <EditEndpointForm endpoint={endpoint} />, 'lg'),
            },
            format === 'postern' && {
              label: 'Rotate secret',
              run: () => openDialog('Rotate secret', <RotateSecretForm endpointId={endpointId} />),
            },
            isActive ? { label: 'Disable', run: disable } : { label: 'Enable', run: () => enable.run() },
            kind !== 'app' && { label: 'Delete', run: remove, isDestructive: true },
          ]}
        />
      )}
    </>
  );
}
