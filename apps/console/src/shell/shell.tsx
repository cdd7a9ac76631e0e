import { AppShell, Burger, Group } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { ModalsProvider } from '@mantine/modals';
import type { ReactNode } from 'react';
import { Outlet, ScrollRestoration } from 'react-router';
import { useTenantScope } from '@/session/tenant-scope';
import { AccountMenu } from './account-menu';
import { JumpBox } from './jump-box';
import classes from './shell.module.css';
import { Sidebar } from './sidebar';

/** The frame around every signed-in screen: the sidebar, the header, and the host of dialogs. */
export function Shell(): ReactNode {
  const [isMenuOpen, menu] = useDisclosure();
  return (
    <ModalsProvider>
      <a href="#main" className={classes.skip}>
        Skip to content
      </a>
      <AppShell
        layout="alt"
        header={{ height: 52 }}
        navbar={{ width: 224, breakpoint: 'sm', collapsed: { mobile: !isMenuOpen } }}
        withBorder={false}
      >
        <AppShell.Navbar aria-label="Main" className={classes.navbar} data-open={isMenuOpen || undefined}>
          <Sidebar onClose={menu.close} />
        </AppShell.Navbar>
        <AppShell.Header>
          <Group className={classes.column} h="100%" gap="sm" wrap="nowrap">
            <Burger size="sm" hiddenFrom="sm" aria-label="Open the menu" onClick={menu.open} />
            <JumpBox />
            <AccountMenu />
          </Group>
        </AppShell.Header>
        <AppShell.Main id="main">
          {/* The key remounts the screen, so that nothing typed or loaded for one tenant stays for the next. */}
          <div key={useTenantScope()} className={`${classes.column} ${classes.screen}`}>
            <Outlet />
          </div>
        </AppShell.Main>
      </AppShell>
      <ScrollRestoration />
    </ModalsProvider>
  );
}
