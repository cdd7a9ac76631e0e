import type { ReactNode } from 'react';
import { publicClient } from '@/session/login';
import { SignInCard } from './sign-in-card';
import { NewAccountForm } from './new-account-form';

export default function SignupPage(): ReactNode {
  return (
    <SignInCard title="Create an account" description="You become the owner of a new tenant.">
      <NewAccountForm create={(body) => publicClient.POST('/api/auth/signup', { body })} />
    </SignInCard>
  );
}
