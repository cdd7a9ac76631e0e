import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'react-router';
import { replyOf } from '@/api/api-error';
import { loadConsole, publicClient } from '@/session/login';
import { Form } from '@/ui/forms/form';
import { NewPasswordField } from '@/ui/forms/new-password-field';
import { useApiForm } from '@/ui/forms/use-api-form';
import { SignInCard } from './sign-in-card';
import { SecondFactor } from './second-factor';

/** The screen that an invitation or a password link opens. It sets the password and then signs in with it. */
export default function SetPasswordPage(): ReactNode {
  const token = useSearchParams()[0].get('token') ?? '';
  const [verificationToken, setVerificationToken] = useState<string>();
  const form = useApiForm({
    initialValues: { password: '' },
    submit: async ({ password }) => {
      const { data: user } = await replyOf(
        publicClient.POST('/api/auth/set-password', { body: { token, password } }),
      );
      return replyOf(publicClient.POST('/api/auth/login', { body: { email: user.email, password } }));
    },
    onDone: ({ data }) => ('token' in data ? loadConsole() : setVerificationToken(data.verificationToken)),
  });
  if (verificationToken) return <SecondFactor verificationToken={verificationToken} />;
  return (
    <SignInCard title="Choose your password" description="This link works once.">
      <Form form={form} place="card" submitLabel="Save and sign in">
        <NewPasswordField label="Password" autoFocus {...form.getInputProps('password')} />
      </Form>
    </SignInCard>
  );
}
