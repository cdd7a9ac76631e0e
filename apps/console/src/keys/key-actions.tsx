import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { ApiKey } from '@/api/types';
import { useCaller } from '@/session/caller';
import { ActionMenu } from '@/ui/action-menu';
import { confirm, openDialog } from '@/ui/dialogs/dialog';
import { showSecrets } from '@/ui/dialogs/secrets';
import { Form } from '@/ui/forms/form';
import { GraceField } from '@/ui/forms/grace-field';
import { useApiForm } from '@/ui/forms/use-api-form';
import { useAction } from '@/ui/use-action';
import { ImpersonationForm } from './impersonation-form';
import { EditKeyForm } from './key-forms';
import { offerToRevoke } from './offer-to-revoke';

/**
 * Offers the actions on a key: all in one menu in a table row, and with buttons for the common ones in a
 * page's header.
 */
export function KeyActions({ apiKey, inHeader }: { apiKey: ApiKey; inHeader?: boolean }): ReactNode {
  const { can } = useCaller();
  const { keyId, name, isActive } = apiKey;
  const params = { path: { keyId } };
  const toggle = () => replyOf(client.PUT('/v1/api-keys/{keyId}', { params, body: { isActive: !isActive } }));
  const enable = useAction(toggle, { done: 'Key enabled' });
  if (!can('keys:write') || apiKey.revokedAt) return null;

  const disable = () =>
    confirm({
      title: `Disable ${name}?`,
      consequence: 'It stops working at once, until you enable it again.',
      verb: 'Disable key',
      run: toggle,
      done: 'Key disabled',
      onDone: ({ made }) => offerToRevoke(name, made),
    });
  const revoke = () =>
    confirm({
      title: `Revoke ${name}?`,
      consequence:
        'It stops working at once, and its WebSockets and SMPP binds close. This cannot be undone.',
      verb: 'Revoke key',
      run: () => replyOf(client.DELETE('/v1/api-keys/{keyId}', { params })),
      done: 'Key revoked',
      onDone: ({ made }) => offerToRevoke(name, made),
    });

  const common = [
    { label: 'Edit', run: () => openDialog(`Edit ${name}`, <EditKeyForm apiKey={apiKey} />, 'lg') },
    { label: 'Rotate', run: () => openDialog(`Rotate ${name}`, <RotateForm keyId={keyId} />) },
  ];
  const rare = [
    can('users:read') && {
      label: 'Impersonate a user',
      run: () => openDialog('Impersonate a user', <ImpersonationForm apiKey={apiKey} />),
    },
    isActive ? { label: 'Disable', run: disable } : { label: 'Enable', run: () => enable.run() },
    { label: 'Revoke', run: revoke, isDestructive: true },
  ];

  if (!inHeader) return <ActionMenu subject={name} actions={[...common, ...rare]} />;
  return (
    <>
      {common.map(({ label, run }) => (
        <Button key={label} variant="default" onClick={run}>
          {label}
        </Button>
      ))}
      <ActionMenu subject={name} inHeader actions={rare} />
    </>
  );
}

function RotateForm({ keyId }: { keyId: string }): ReactNode {
  const form = useApiForm({
    initialValues: { graceSeconds: '3600' },
    submit: ({ graceSeconds }) =>
      replyOf(
        client.POST('/v1/api-keys/{keyId}/rotate', {
          params: { path: { keyId } },
          body: { graceSeconds: Number(graceSeconds) },
        }),
      ),
    onDone: ({ apiKey, smppSecret, twilioAccountSid, twilioAuthToken }) =>
      showSecrets('Your new key', {
        'API key': apiKey,
        'SMPP password': smppSecret,
        'Twilio account SID': twilioAccountSid,
        'Twilio auth token': twilioAuthToken,
      }),
  });
  return (
    <Form form={form} submitLabel="Rotate key">
      <Text>The key gets a new secret, and keeps its scopes, limits and counters.</Text>
      <GraceField
        label="The old secret stops working"
        description="Leave time to deploy the new one, unless the old one has leaked."
        {...form.getInputProps('graceSeconds')}
      />
    </Form>
  );
}
