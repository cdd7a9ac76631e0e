import type { ComponentProps, ReactNode } from 'react';
import { Link, useSearchParams } from 'react-router';

/**
 * Returns the id of the tenant chosen in the sidebar's switcher, or undefined for all the tenants that the
 * user can see. The choice is kept in the URL, as `?tenant=`.
 */
export function useTenantScope(): string | undefined {
  return useSearchParams()[0].get('tenant') ?? undefined;
}

/**
 * Returns a function that adds the chosen tenant to a path, so that the choice lasts from screen to screen.
 */
export function useScopedPath(): (path: string) => string {
  const tenantId = useTenantScope();
  return (path) =>
    tenantId ? `${path}${path.includes('?') ? '&' : '?'}tenant=${encodeURIComponent(tenantId)}` : path;
}

/** A `Link` that keeps the chosen tenant. */
export function ScopedLink({ to, ...props }: ComponentProps<typeof Link> & { to: string }): ReactNode {
  return <Link to={useScopedPath()(to)} {...props} />;
}
