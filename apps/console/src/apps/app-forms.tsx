import { Checkbox, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { App } from '@/api/types';
import { useCaller } from '@/session/caller';
import { announce } from '@/ui/dialogs/dialog';
import { showSecrets } from '@/ui/dialogs/secrets';
import { Form } from '@/ui/forms/form';
import { TenantField, useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';

const WEBHOOK_URL_PROPS = {
  label: 'Webhook URL',
  placeholder: 'https://',
  description: 'Gets every text that the tenant receives. For status events, add an endpoint under Webhooks.',
};

export function NewAppForm(): ReactNode {
  const { isAdmin } = useCaller();
  const form = useApiForm({
    initialValues: { name: '', tenantId: useDefaultTenant(), webhookUrl: '', asAdmin: false },
    submit: ({ asAdmin, webhookUrl, ...fields }) =>
      replyOf(
        client.POST('/v1/apps/register', {
          body: { ...fields, webhookUrl: webhookUrl || null, role: asAdmin ? 'admin' : 'app' },
        }),
      ),
    onDone: ({ name, apiKey, webhookSecret }) =>
      showSecrets(`${name} is ready`, { 'API key': apiKey, 'Webhook secret': webhookSecret }),
  });
  return (
    <Form form={form} submitLabel="Create app">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <TenantField {...form.getInputProps('tenantId')} />
      <TextInput {...WEBHOOK_URL_PROPS} {...form.getInputProps('webhookUrl')} />
      {isAdmin && (
        <Checkbox
          label="Admin app"
          description="Its keys reach every tenant, and manage the platform."
          {...form.getInputProps('asAdmin', { type: 'checkbox' })}
        />
      )}
    </Form>
  );
}

export function EditAppForm({ app }: { app: App }): ReactNode {
  const form = useApiForm({
    initialValues: { name: app.name, webhookUrl: app.webhookUrl ?? '' },
    submit: ({ name, webhookUrl }) =>
      client.PUT('/v1/apps/{appId}', {
        params: { path: { appId: app.appId } },
        // Send the URL only if it changed: sending it again would enable the app's webhook endpoint if that
        // was disabled.
        body: { name, ...(webhookUrl !== (app.webhookUrl ?? '') && { webhookUrl: webhookUrl || null }) },
      }),
    onDone: () => announce('App saved'),
  });
  return (
    <Form form={form} submitLabel="Save">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <TextInput {...WEBHOOK_URL_PROPS} {...form.getInputProps('webhookUrl')} />
    </Form>
  );
}
