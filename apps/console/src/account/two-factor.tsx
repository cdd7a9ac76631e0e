import { Button, Center, PasswordInput, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { Schemas } from '@/api/types';
import { useCaller } from '@/session/caller';
import { CodeBlock } from '@/ui/copy';
import { announce, openDialog } from '@/ui/dialogs/dialog';
import { showSecrets } from '@/ui/dialogs/secrets';
import { Facts } from '@/ui/facts';
import { Form } from '@/ui/forms/form';
import { useApiForm } from '@/ui/forms/use-api-form';
import { Section } from '@/ui/page';
import { Status } from '@/ui/status';
import { useAction } from '@/ui/use-action';

export function TwoFactor(): ReactNode {
  const { twoFactorEnabled: isOn, recoveryCodesLeft } = useCaller().profile;
  const startSetup = useAction(async () => {
    const { data } = await replyOf(client.POST('/api/users/2fa/generate'));
    openDialog('Turn on two-factor authentication', <EnableForm {...data} />);
  });
  const turnOff = () => openDialog('Turn off two-factor authentication', <DisableForm />);
  return (
    <Section
      title="Two-factor authentication"
      description="Signing in also takes a code from an authenticator app."
      actions={
        <Button
          variant="default"
          loading={startSetup.isPending}
          onClick={isOn ? turnOff : () => startSetup.run()}
        >
          {isOn ? 'Turn off' : 'Turn on'}
        </Button>
      }
    >
      <Facts
        items={{
          Status: isOn ? <Status value="on" tone="good" /> : <Status value="off" />,
          'Recovery codes left': isOn && recoveryCodesLeft,
        }}
      />
    </Section>
  );
}

function EnableForm({ secret, qrCode }: Schemas['TotpSecretDto']): ReactNode {
  const form = useApiForm({
    initialValues: { token: '' },
    submit: (body) => replyOf(client.POST('/api/users/2fa/verify', { body })),
    onDone: ({ data }) =>
      showSecrets(
        'Two-factor authentication is on',
        { 'Recovery codes': data.recoveryCodes.join('\n') },
        'Each of these signs you in once if you lose your authenticator. Postern will not show them again.',
      ),
  });
  return (
    <Form form={form} submitLabel="Turn on">
      <Text>Scan this with your authenticator app, or type in the secret below it.</Text>
      <Center>
        <img src={qrCode} alt="QR code for your authenticator app" width={190} height={190} />
      </Center>
      <CodeBlock label="secret" value={secret} />
      <TextInput
        label="Code from the app"
        inputMode="numeric"
        autoComplete="one-time-code"
        required
        data-autofocus
        {...form.getInputProps('token')}
      />
    </Form>
  );
}

function DisableForm(): ReactNode {
  const form = useApiForm({
    initialValues: { password: '' },
    submit: (body) => client.POST('/api/users/2fa/disable', { body }),
    onDone: () => announce('Two-factor authentication is off'),
  });
  return (
    <Form form={form} submitLabel="Turn off" isDestructive>
      <PasswordInput
        label="Password"
        autoComplete="current-password"
        required
        data-autofocus
        {...form.getInputProps('password')}
      />
    </Form>
  );
}
