import { keepPreviousData, MutationCache, QueryClient } from '@tanstack/react-query';
import { ApiError } from './api-error';

declare module '@tanstack/react-query' {
  interface Register {
    /**
     * Set `changesNothing` on a request, such as an export, after which no query needs to be fetched again.
     */
    mutationMeta: { changesNothing?: boolean };
  }
}

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 5_000,
      // A gateway on this machine or this network is reachable even when the browser says it is offline.
      networkMode: 'always',
      retry: (failures, error) => failures < 2 && error instanceof ApiError && error.isTransient,
    },
    // A mutation's reply can hold a secret that is shown once, so it is not cached.
    mutations: { gcTime: 0, networkMode: 'always' },
  },
  mutationCache: new MutationCache({
    // Refetch every query after a successful change. A screen shows few, so that is cheaper than tracking
    // which ones the change affects.
    onSettled: (_reply, error, _values, _context, { meta }) => {
      if (!error && !meta?.changesNothing) void queryClient.invalidateQueries();
    },
  }),
});

/** Query options for a list, which keep the old rows on screen while the next page or filter loads. */
export const KEEP_ROWS = { placeholderData: keepPreviousData };
