import { IconBuildings } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { useCaller } from '@/session/caller';
import { useTenantScope } from '@/session/tenant-scope';
import { Empty } from '@/ui/empty';

/**
 * Returns the tenant that a panel should show. Some panels are both a tab of a tenant's page and a screen of
 * their own, so it is the tenant in the path, or else the one chosen in the switcher.
 */
export function useViewedTenantId(): string | undefined {
  const scope = useTenantScope();
  return useParams().id ?? scope;
}

/**
 * Wraps a panel that can show only one tenant. It uses the viewed tenant or the user's own, and otherwise
 * asks the user to choose one.
 */
export function RequireTenant({ children }: { children: (tenantId: string) => ReactNode }): ReactNode {
  const ownTenantId = useCaller().tenantId;
  const tenantId = useViewedTenantId() ?? ownTenantId;
  if (tenantId) return children(tenantId);
  return (
    <Empty icon={IconBuildings} title="Choose a tenant">
      Each has its own balance. Pick one at the top of the menu.
    </Empty>
  );
}
