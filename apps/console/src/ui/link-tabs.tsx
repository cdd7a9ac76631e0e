import type { ReactNode } from 'react';
import { NavLink } from 'react-router';
import { useScopedPath } from '@/session/tenant-scope';
import classes from './link-tabs.module.css';

/** Tabs that each have a URL, so that a tab can be linked to and survives a reload. */
export function LinkTabs({ tabs }: { tabs: (false | { label: string; to: string })[] }): ReactNode {
  const withTenantScope = useScopedPath();
  return (
    <nav aria-label="Sections" className={classes.tabs}>
      {tabs.map(
        (tab) =>
          tab && (
            <NavLink key={tab.to} to={withTenantScope(tab.to)} end>
              {tab.label}
            </NavLink>
          ),
      )}
    </nav>
  );
}
