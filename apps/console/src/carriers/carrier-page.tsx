import { Button, SimpleGrid } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { replyOf } from '@/api/api-error';
import { api, client } from '@/api/client';
import type { Carrier } from '@/api/types';
import { useCaller } from '@/session/caller';
import { useScopedPath } from '@/session/tenant-scope';
import { ActionMenu } from '@/ui/action-menu';
import { Id } from '@/ui/copy';
import { confirm, openDialog } from '@/ui/dialogs/dialog';
import { Facts } from '@/ui/facts';
import { Loaded } from '@/ui/loaded';
import { TenantName, TextLink } from '@/ui/names';
import { Notice } from '@/ui/notice';
import { Page, Section } from '@/ui/page';
import { Status } from '@/ui/status';
import { TestOutcome } from '@/ui/test-outcome';
import { Quiet, Time } from '@/ui/time';
import { useAction } from '@/ui/use-action';
import { useIdParam } from '@/ui/use-id-param';
import { CarrierForm } from './carrier-form';
import { configFieldsOf, useCarrierTypeLabel, useCarrierTypes } from './carrier-types';
import { formatConfigValue } from './config/config-value';

export default function CarrierPage(): ReactNode {
  const { can } = useCaller();
  const carrierId = useIdParam();
  const params = { path: { carrierId } };
  const query = api.useQuery('get', '/v1/carriers/{carrierId}', { params }, { refetchInterval: 15_000 });
  const test = useMutation({
    mutationFn: () => replyOf(client.POST('/v1/carriers/{carrierId}/test', { params })),
  });

  return (
    <Loaded query={query}>
      {(carrier) => (
        <Page
          title={carrier.name}
          parent={{ label: 'Carriers', to: '/carriers' }}
          badge={<Status value={carrier.health} />}
          description={<Id value={carrierId} />}
          actions={
            can('carriers:write') && (
              <>
                <Button variant="default" loading={test.isPending} onClick={() => test.mutate()}>
                  Test connection
                </Button>
                <CarrierActions carrier={carrier} />
              </>
            )
          }
        >
          <TestOutcome test={test} passed="The connection works" failed="The connection failed" />
          {carrier.health === 'resting' && (
            <Notice tone="warn" title="This carrier is resting after failures">
              Texts go to another carrier, or wait. Next try: <Time value={carrier.restingUntil} />.
            </Notice>
          )}
          <SimpleGrid cols={{ md: 2 }} spacing={40}>
            <Connection carrier={carrier} />
            <Routing carrier={carrier} />
          </SimpleGrid>
        </Page>
      )}
    </Loaded>
  );
}

function Connection({ carrier }: { carrier: Carrier }): ReactNode {
  const types = useCarrierTypes().data?.carrierTypes ?? [];
  const typeLabel = useCarrierTypeLabel();
  const settings = configFieldsOf(carrier, types).map(
    (field) => [field.label, formatConfigValue(field, carrier)] as const,
  );
  return (
    <Section title="Connection">
      <Facts
        items={{
          Type: carrier.type === 'sandbox' ? <Status value="sandbox" /> : typeLabel(carrier.type),
          Tenant: <TenantName id={carrier.tenantId} isLink />,
          ...Object.fromEntries(settings),
          'Callback URL': carrier.callbackUrl && <Id value={carrier.callbackUrl} />,
          'Last error': carrier.lastError,
          'Last error at': carrier.lastErrorAt && <Time value={carrier.lastErrorAt} />,
        }}
      />
    </Section>
  );
}

function Routing({ carrier }: { carrier: Carrier }): ReactNode {
  return (
    <Section title="Routing">
      <Facts
        items={{
          Senders: carrier.numbers.join(', ') || <Quiet>Any</Quiet>,
          Shared: carrier.shared ? 'With every sub-tenant' : <Quiet>No</Quiet>,
          Destinations: carrier.prefixes.join(', ') || <Quiet>Everywhere</Quiet>,
          Country: carrier.country,
          Priority: carrier.priority,
          'Segments a second': carrier.segmentsPerSecond ?? <Quiet>No limit</Quiet>,
          'After a timeout': carrier.onUnknownOutcome === 'resend' ? 'Send again' : 'Fail',
          Traffic: <TextLink to={`/messages?carrierId=${carrier.carrierId}`}>View messages</TextLink>,
        }}
      />
    </Section>
  );
}

function CarrierActions({ carrier }: { carrier: Carrier }): ReactNode {
  const navigate = useNavigate();
  const scoped = useScopedPath();
  const { carrierId, name, isActive } = carrier;
  const params = { path: { carrierId } };
  const toggle = () => client.PUT('/v1/carriers/{carrierId}', { params, body: { isActive: !isActive } });
  const enable = useAction(toggle, { done: 'Carrier enabled' });
  const disable = () =>
    confirm({
      title: `Disable ${name}?`,
      consequence: 'Its waiting texts move to another carrier. Those that no other can take will fail.',
      verb: 'Disable carrier',
      run: toggle,
      done: 'Carrier disabled',
    });
  const remove = () =>
    confirm({
      title: `Delete ${name}?`,
      consequence:
        'Its credentials are erased, and texts that no other carrier can take will fail. This cannot be undone.',
      verb: 'Delete carrier',
      run: async () => {
        await client.DELETE('/v1/carriers/{carrierId}', { params });
        await navigate(scoped('/carriers'), { flushSync: true });
      },
      done: 'Carrier deleted',
    });
  return (
    <>
      <Button
        variant="default"
        onClick={() => openDialog(`Edit ${name}`, <CarrierForm carrier={carrier} />, 'lg')}
      >
        Edit
      </Button>
      <ActionMenu
        inHeader
        subject={name}
        actions={[
          isActive ? { label: 'Disable', run: disable } : { label: 'Enable', run: () => enable.run() },
          { label: 'Delete', run: remove, isDestructive: true },
        ]}
      />
    </>
  );
}
