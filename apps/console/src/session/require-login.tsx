import { Anchor, Container } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, Navigate, Outlet, useLocation } from 'react-router';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import { ErrorNotice } from '@/ui/notice';
import { type Caller, CallerContext } from './caller';
import { isSignedIn, loadConsole, takeDestination } from './login';

async function fetchCaller(): Promise<Omit<Caller, 'can'> | null> {
  if (!(await isSignedIn())) return null;
  const destination = takeDestination();
  if (destination) loadConsole(destination);
  const [me, profile] = await Promise.all([
    replyOf(client.GET('/v1/me')),
    replyOf(client.GET('/api/users/profile')),
  ]);
  return { ...me, profile: profile.data };
}

/**
 * The parent route of every screen that needs a login. It provides the user to `useCaller`, or redirects to
 * the sign-in screen.
 */
export function RequireLogin(): ReactNode {
  const { pathname, search } = useLocation();
  const { data, error } = useQuery({ queryKey: ['caller'], queryFn: fetchCaller });

  if (data === null) return <Navigate to="/login" state={{ next: pathname + search }} replace />;
  if (data) {
    const can: Caller['can'] = (needed) => (needed === 'admin' ? data.isAdmin : data.scopes.includes(needed));
    return (
      <CallerContext value={{ ...data, can }}>
        <Outlet />
      </CallerContext>
    );
  }
  return (
    error && (
      <Container component="main" size="xs" py="xl">
        <title>Postern</title>
        <ErrorNotice error={error}>
          <Anchor component={Link} to="/login" inherit underline="always">
            Sign in again
          </Anchor>
        </ErrorNotice>
      </Container>
    )
  );
}
