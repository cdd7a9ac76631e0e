import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { publicClient } from '@/session/login';
import { SignInCard } from './sign-in-card';
import { NewAccountForm } from './new-account-form';

/**
 * The screen that the setup link opens. The gateway prints that link on starting, until it has an operator.
 */
export default function SetupPage(): ReactNode {
  const token = useSearchParams()[0].get('token') ?? '';
  return (
    <SignInCard
      title="Welcome to Postern"
      description="Create the first operator, who manages every tenant and invites the rest."
    >
      <NewAccountForm
        create={(account) => publicClient.POST('/api/auth/setup', { body: { ...account, token } })}
      />
    </SignInCard>
  );
}
