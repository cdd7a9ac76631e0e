import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { replyOf } from '@/api/api-error';
import { api, client } from '@/api/client';
import { confirm } from '@/ui/dialogs/dialog';
import { Form } from '@/ui/forms/form';
import { TenantField, useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { Notice } from '@/ui/notice';

/** Starts RingCentral's OAuth sign-in, which ends by adding a carrier, or disconnects the account that is signed in. */
export function RingCentralDialog(): ReactNode {
  const form = useApiForm({
    initialValues: { tenantId: useDefaultTenant() },
    submit: (body) => replyOf(client.POST('/v1/rc/connect-token', { body })),
    onDone: ({ connectUrl }) => location.assign(connectUrl),
    changesNothing: true,
  });
  const { tenantId } = form.values;
  const status = api.useQuery(
    'get',
    '/v1/rc/status',
    { params: { query: { tenantId } } },
    { enabled: tenantId !== '' },
  );
  const disconnect = () =>
    confirm({
      title: 'Disconnect RingCentral?',
      consequence: 'Texts from and to its numbers stop. To connect again, its user must sign in again.',
      verb: 'Disconnect',
      run: () => client.POST('/v1/rc/disconnect', { body: { tenantId } }),
      done: 'RingCentral disconnected',
    });

  return (
    <Form form={form} submitLabel="Continue to RingCentral">
      <Text>
        Sign in as the RingCentral user whose numbers should send. Postern then adds them as a carrier.
      </Text>
      <TenantField {...form.getInputProps('tenantId')} />
      {status.data?.connected && (
        <Notice tone="good" title={`Connected to account ${status.data.rcAccountId ?? ''}`}>
          <div>Disconnecting stops texts from and to its numbers.</div>
          <Button variant="default" mt="xs" onClick={disconnect}>
            Disconnect
          </Button>
        </Notice>
      )}
    </Form>
  );
}
