import { Checkbox, Group, Stack, Text, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { Endpoint } from '@/api/types';
import { announce } from '@/ui/dialogs/dialog';
import { showSecrets } from '@/ui/dialogs/secrets';
import { plural, sentenceCase } from '@/ui/format';
import { AppFields } from '@/ui/forms/app-fields';
import { Form } from '@/ui/forms/form';
import { GraceField } from '@/ui/forms/grace-field';
import { useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { toLocalInput } from '@/ui/forms/values';
import {
  defaultSettingsOf,
  FormatFields,
  FormatSelect,
  type FormatSettings,
  toFormatRequest,
} from './format-fields';

type EndpointSettings = Pick<Endpoint, 'events' | 'statuses'> & { url: string; description: string };

const STATUSES: Endpoint['statuses'] = ['sent', 'delivered', 'failed', 'canceled'];
const DEFAULT_SETTINGS: EndpointSettings = {
  url: '',
  description: '',
  events: ['sms_inbound', 'sms_status'],
  statuses: ['sent', 'delivered', 'failed'],
};

export function NewEndpointForm(): ReactNode {
  const form = useApiForm({
    initialValues: {
      ...DEFAULT_SETTINGS,
      ...defaultSettingsOf('postern'),
      tenantId: useDefaultTenant(),
      appId: '',
    },
    submit: ({ appId, description, ...values }) =>
      replyOf(
        client.POST('/v1/webhook-endpoints', {
          body: {
            ...values,
            ...toFormatRequest(values),
            appId: appId || undefined,
            description: description || null,
          },
        }),
      ),
    // Only Postern's own format is signed with the endpoint's secret.
    onDone: ({ format, secret }) =>
      format === 'postern'
        ? showSecrets('Endpoint added', { 'Signing secret': secret })
        : announce('Endpoint added'),
  });
  form.watch('appId', () => form.setFieldValue('keyId', ''));
  return (
    <Form form={form} submitLabel="Add endpoint">
      <AppFields form={form} />
      <EndpointFields form={form} />
      <FormatSelect
        value={form.values.format}
        onChange={(format) => form.setValues(defaultSettingsOf(format))}
      />
      <FormatFields form={form} appId={form.values.appId} />
    </Form>
  );
}

export function EditEndpointForm({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const { endpointId, events, statuses, sendReplies } = endpoint;
  const formatSettings: FormatSettings = {
    format: endpoint.format,
    method: endpoint.method ?? '',
    keyId: endpoint.keyId ?? '',
    sendReplies,
  };
  const form = useApiForm({
    initialValues: {
      url: endpoint.url ?? '',
      description: endpoint.description ?? '',
      events,
      statuses,
      ...formatSettings,
    },
    submit: ({ url, description, format, ...values }) =>
      client.PUT('/v1/webhook-endpoints/{endpointId}', {
        params: { path: { endpointId } },
        // The gateway masks any password in the URL that it returns, so send the URL back only if it was
        // changed.
        body: {
          ...values,
          ...toFormatRequest(values),
          url: url === endpoint.url ? undefined : url,
          description: description || null,
        },
      }),
    onDone: () => announce('Endpoint saved'),
  });
  return (
    <Form form={form} submitLabel="Save">
      <EndpointFields form={form} />
      <FormatFields form={form} appId={endpoint.appId} />
    </Form>
  );
}

function EndpointFields<Values extends EndpointSettings>(props: {
  form: Pick<UseFormReturnType<Values>, 'values' | 'getInputProps'>;
}): ReactNode {
  const { form } = props;
  return (
    <>
      <TextInput label="URL" placeholder="https://" required data-autofocus {...form.getInputProps('url')} />
      <TextInput label="Description" {...form.getInputProps('description')} />
      <Checkbox.Group label="Events" {...form.getInputProps('events')}>
        <Stack gap="xs" my={4}>
          <Checkbox value="sms_inbound" label="The tenant receives a text (sms_inbound)" />
          <Checkbox value="sms_status" label="A text from this app changes status (sms_status)" />
        </Stack>
      </Checkbox.Group>
      {form.values.events.includes('sms_status') && (
        <Checkbox.Group label="Statuses" {...form.getInputProps('statuses')}>
          <Group my={4}>
            {STATUSES.map((status) => (
              <Checkbox key={status} value={status} label={sentenceCase(status)} />
            ))}
          </Group>
        </Checkbox.Group>
      )}
    </>
  );
}

export function RotateSecretForm({ endpointId }: { endpointId: string }): ReactNode {
  const form = useApiForm({
    initialValues: { graceSeconds: '86400' },
    submit: ({ graceSeconds }) =>
      replyOf(
        client.POST('/v1/webhook-endpoints/{endpointId}/rotate-secret', {
          params: { path: { endpointId } },
          body: { graceSeconds: Number(graceSeconds) },
        }),
      ),
    onDone: ({ secret }) => showSecrets('Your new secret', { 'Signing secret': secret }),
  });
  return (
    <Form form={form} submitLabel="Rotate secret">
      <GraceField
        label="The old secret stops signing"
        description="Until then, each request carries both signatures."
        {...form.getInputProps('graceSeconds')}
      />
    </Form>
  );
}

export function RecoverForm({
  endpoint: { endpointId, failingSince, createdAt },
}: {
  endpoint: Endpoint;
}): ReactNode {
  const form = useApiForm({
    initialValues: { since: toLocalInput(failingSince ?? createdAt) },
    submit: ({ since }) =>
      replyOf(
        client.POST('/v1/webhook-endpoints/{endpointId}/recover', {
          params: { path: { endpointId } },
          body: { since: new Date(since).toISOString() },
        }),
      ),
    onDone: ({ recovered }) => announce(`${plural(recovered, 'delivery', 'deliveries')} queued again`),
  });
  return (
    <Form form={form} submitLabel="Recover">
      <Text>Sends every failed delivery again, each with its first webhook id.</Text>
      <TextInput
        type="datetime-local"
        label="Since"
        required
        data-autofocus
        {...form.getInputProps('since')}
      />
    </Form>
  );
}
