import { useDocumentVisibility } from '@mantine/hooks';
import { useEffect, useEffectEvent, useState } from 'react';
import { useTenantScope } from '@/session/tenant-scope';
import { type LiveEvent, streamEvents } from './event-stream';

/**
 * Refreshes are spaced out because a campaign makes thousands of events a second, and the rate limit of a
 * login is 500 requests a minute.
 */
const MIN_REFRESH_INTERVAL_MS = 2_000;

interface Refreshable {
  isFetching: boolean;
  refetch: () => unknown;
}

/**
 * Refetches `queries` when a message changes, and returns whether the WebSocket is open. `isRelevant` picks
 * the events that count; by default, those of the tenant chosen in the switcher.
 *
 * It listens only while the browser tab is visible, so that an idle tab costs the gateway nothing.
 */
export function useLiveRefresh(queries: Refreshable[], isRelevant?: (event: LiveEvent) => boolean): boolean {
  const [isOpen, setOpen] = useState(false);
  const isVisible = useDocumentVisibility() === 'visible';
  const tenantId = useTenantScope();

  /**
   * Returns false if a query was already being fetched. That fetch may have begun before the change, so
   * another must follow it.
   */
  const refresh = useEffectEvent(() => {
    for (const query of queries) if (!query.isFetching) query.refetch();
    return !queries.some((query) => query.isFetching);
  });
  const shouldRefresh = useEffectEvent(
    (event: LiveEvent) => isRelevant?.(event) ?? event.tenantId === (tenantId ?? event.tenantId),
  );

  useEffect(() => {
    if (!isVisible) return undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let nextAt = 0;
    const refreshSoon = () => {
      timer ??= setTimeout(refreshNow, Math.max(0, nextAt - Date.now()));
    };
    const refreshNow = () => {
      timer = undefined;
      nextAt = Date.now() + MIN_REFRESH_INTERVAL_MS;
      if (!refresh()) refreshSoon();
    };
    const stop = streamEvents({
      onOpenChange: setOpen,
      onEvent: (event) => {
        if (!event || shouldRefresh(event)) refreshSoon();
      },
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [isVisible]);

  return isOpen;
}
