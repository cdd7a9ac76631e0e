import { Button, Container } from '@mantine/core';
import { IconAlertTriangle, IconLock, IconMapOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, Outlet, useRouteError } from 'react-router';
import { type Permission, useCaller } from '@/session/caller';
import { Empty } from '@/ui/empty';
import { Page } from '@/ui/page';

const homeButton = (
  <Button component={Link} to="/" variant="default">
    Go to the overview
  </Button>
);

export function NotFoundPage(): ReactNode {
  return (
    <Page title="Not found">
      <Empty icon={IconMapOff} title="There is no screen at this address" action={homeButton} />
    </Page>
  );
}

/**
 * The parent route of screens that need a permission. The sidebar hides them, but a user without it can still
 * arrive by a link.
 */
export function RequirePermission({ permission }: { permission: Permission }): ReactNode {
  if (useCaller().can(permission)) return <Outlet />;
  return (
    <Page title="Not allowed">
      <Empty icon={IconLock} title="Your role does not open this screen" action={homeButton}>
        Ask an owner or an operator if you need it.
      </Empty>
    </Page>
  );
}

/**
 * The router's error boundary. The usual cause is an upgrade that has replaced the files which this tab was
 * going to load, so it offers a reload.
 */
export function CrashPage(): ReactNode {
  const error = useRouteError();
  return (
    <Container size="sm" py="xl">
      <Empty
        icon={IconAlertTriangle}
        title="This screen could not be shown"
        action={<Button onClick={() => location.reload()}>Reload</Button>}
      >
        {error instanceof Error && error.message}
      </Empty>
    </Container>
  );
}
