import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import { loadConsole } from '@/session/login';
import { Mono } from '@/ui/copy';
import { confirm } from '@/ui/dialogs/dialog';
import { Loaded } from '@/ui/loaded';
import { Section } from '@/ui/page';
import { Status } from '@/ui/status';
import { DataTable } from '@/ui/table/data-table';
import { Time } from '@/ui/time';

// The order matters: Edge's user agent also contains `Chrome/`, and Chrome's also contains `Safari/`.
const BROWSERS = { Edge: 'Edg/', Firefox: 'Firefox/', Chrome: 'Chrome/', Safari: 'Safari/' };
const SYSTEMS = { Android: 'Android', iOS: 'like Mac', Windows: 'Windows', macOS: 'Mac OS', Linux: 'Linux' };

function describeDevice(userAgent: string | null): string {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (marks) => Object.entries(marks).find(([, mark]) => userAgent?.includes(mark))?.[0],
  );
  return browser && system ? `${browser} on ${system}` : (userAgent ?? 'Unknown');
}

function signOutEverywhere(): void {
  confirm({
    title: 'Sign out everywhere?',
    consequence: 'All your logins end, this one too. Your personal keys keep working.',
    verb: 'Sign out',
    changesNothing: true,
    run: async () => {
      await client.POST('/api/auth/logout-all');
      loadConsole('/login');
    },
  });
}

function confirmEndLogin(id: string): void {
  confirm({
    title: 'End this login?',
    consequence: 'That device is signed out at once.',
    verb: 'End login',
    run: () => client.DELETE('/api/users/sessions/{id}', { params: { path: { id } } }),
    done: 'Login ended',
  });
}

/** Lists the user's logins, one for each browser or device, and lets them end any or all. */
export function Logins(): ReactNode {
  const logins = api.useQuery('get', '/api/users/sessions');
  return (
    <Section
      title="Logins"
      actions={
        <Button variant="default" onClick={signOutEverywhere}>
          Sign out everywhere
        </Button>
      }
    >
      <Loaded query={logins}>
        {({ data }) => (
          <DataTable
            label="Logins"
            rows={data}
            rowKey={({ id }) => id}
            columns={[
              { header: 'Device', layout: 'fill', cell: ({ userAgent }) => describeDevice(userAgent) },
              { header: 'Address', from: 'sm', cell: ({ ip }) => <Mono>{ip}</Mono> },
              { header: 'Last active', cell: ({ refreshedAt }) => <Time value={refreshedAt} /> },
              {
                header: 'Actions',
                layout: 'number',
                cell: ({ id, current }) =>
                  current ? (
                    <Status value="this one" />
                  ) : (
                    <Button variant="default" size="compact-sm" onClick={() => confirmEndLogin(id)}>
                      End
                    </Button>
                  ),
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
