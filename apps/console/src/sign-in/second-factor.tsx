import { Anchor, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { loadConsole, publicClient } from '@/session/login';
import { Form } from '@/ui/forms/form';
import { useApiForm } from '@/ui/forms/use-api-form';
import { SignInCard } from './sign-in-card';

interface SecondFactorProps {
  /** Proves that the password was right. It is absent after single sign-on, which puts it in a cookie. */
  verificationToken?: string;
  /** The path to open after signing in. */
  next?: string;
}

export function SecondFactor({ verificationToken, next }: SecondFactorProps): ReactNode {
  const form = useApiForm({
    initialValues: { code: '' },
    submit: ({ code }) =>
      publicClient.POST('/api/auth/login/verify-2fa', { body: { code, verificationToken } }),
    onDone: () => loadConsole(next),
    changesNothing: true,
  });
  return (
    <SignInCard
      title="Enter your code"
      description="From your authenticator app, or one of your recovery codes."
    >
      <Form form={form} place="card" submitLabel="Verify">
        <TextInput
          label="Code"
          autoComplete="one-time-code"
          required
          withAsterisk={false}
          autoFocus
          {...form.getInputProps('code')}
        />
      </Form>
      <Anchor component="button" size="sm" onClick={() => loadConsole('/login')}>
        Start again
      </Anchor>
    </SignInCard>
  );
}
