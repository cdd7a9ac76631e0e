import { Button, Skeleton, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { ApiError } from '@/api/api-error';
import { ErrorNotice } from './notice';

export interface Loadable<Data> {
  data: Data | undefined;
  error: unknown;
  refetch: () => unknown;
}

interface LoadedProps<Data> {
  query: Loadable<Data>;
  children: (data: Data) => ReactNode;
}

/**
 * Shows a query's loading and error states, and renders `children` once it has data. If a later refetch
 * fails, the data stays on screen, unless the error is a lasting one such as a 404.
 */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  const { data, error, refetch } = query;
  const isOutdated = error instanceof ApiError && !error.isTransient && error.status !== 429;
  return (
    <>
      {error !== null && (
        <ErrorNotice error={error}>
          <Button variant="default" mt="xs" onClick={() => void refetch()}>
            Try again
          </Button>
        </ErrorNotice>
      )}
      {data === undefined ? error === null && <Loading /> : !isOutdated && children(data)}
    </>
  );
}

export function Loading(): ReactNode {
  return (
    <Stack role="status" aria-label="Loading" gap="md" py="sm">
      {['35%', '100%', '100%', '70%'].map((width, index) => (
        <Skeleton key={index} height={16} width={width} />
      ))}
    </Stack>
  );
}
