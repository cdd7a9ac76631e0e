import { Anchor, Button, Divider, PasswordInput, Text, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link, useLocation, useSearchParams } from 'react-router';
import { replyOf } from '@/api/api-error';
import { saveDestination, loadConsole, publicClient } from '@/session/login';
import { Form } from '@/ui/forms/form';
import { useApiForm } from '@/ui/forms/use-api-form';
import { Notice } from '@/ui/notice';
import { SignInCard } from './sign-in-card';
import { SecondFactor } from './second-factor';
import { describeSsoError } from './sso-errors';

export default function LoginPage(): ReactNode {
  const [params] = useSearchParams();
  const { next } = (useLocation().state ?? {}) as { next?: string };
  const [verificationToken, setVerificationToken] = useState<string>();
  const { data: options } = useQuery({
    queryKey: ['sign-in options'],
    queryFn: async () => (await replyOf(publicClient.GET('/api/auth/options'))).data,
  });
  const form = useApiForm({
    initialValues: { email: '', password: '' },
    submit: (body) => replyOf(publicClient.POST('/api/auth/login', { body })),
    onDone: ({ data }) =>
      'token' in data ? loadConsole(next) : setVerificationToken(data.verificationToken),
    changesNothing: true,
  });

  if (verificationToken ?? params.get('step') === '2fa') {
    return <SecondFactor verificationToken={verificationToken} next={next} />;
  }
  const ssoError = params.get('error');
  return (
    <SignInCard title="Sign in">
      {ssoError && (
        <Notice tone="bad" title="Single sign-on did not work">
          {describeSsoError(ssoError)}
        </Notice>
      )}
      {options?.needsFirstOperator && (
        <Notice tone="busy" title="Postern has no operator yet">
          Open the setup link that it printed when it started. Starting it again prints another.
        </Notice>
      )}
      <Form form={form} place="card" submitLabel="Sign in">
        <TextInput
          type="email"
          label="Email"
          autoComplete="username"
          required
          withAsterisk={false}
          autoFocus
          {...form.getInputProps('email')}
        />
        <PasswordInput
          label="Password"
          autoComplete="current-password"
          description="Forgotten it? An owner or an operator can give you a link to set another."
          required
          withAsterisk={false}
          {...form.getInputProps('password')}
        />
      </Form>
      {options?.sso && (
        <>
          <Divider label="or" />
          <Button
            component="a"
            href="/api/auth/sso"
            onClick={() => saveDestination(next)}
            variant="default"
            size="sm"
          >
            Use single sign-on
          </Button>
        </>
      )}
      {options?.signup && (
        <Text size="sm" ta="center">
          New here?{' '}
          <Anchor component={Link} to="/signup" inherit underline="always">
            Create an account
          </Anchor>
        </Text>
      )}
    </SignInCard>
  );
}
