import { Button } from '@mantine/core';
import { IconLockOpen } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, client } from '@/api/client';
import { Mono } from '@/ui/copy';
import { confirm } from '@/ui/dialogs/dialog';
import { Empty } from '@/ui/empty';
import { Page } from '@/ui/page';
import { PagedTable } from '@/ui/table/paged-table';
import { Time } from '@/ui/time';

export default function LockoutsPage(): ReactNode {
  const lockouts = api.useQuery('get', '/v1/lockouts', {}, { refetchInterval: 15_000 });
  return (
    <Page
      title="Lockouts"
      description="An address that fails to authenticate 10 times in 5 minutes is refused for 15 minutes."
    >
      <PagedTable
        label="Lockouts"
        query={lockouts}
        rows={(list) => list.lockouts}
        rowKey={({ address }) => address}
        columns={[
          { header: 'Address', cell: ({ address }) => <Mono>{address}</Mono> },
          { header: 'Ends', cell: ({ until }) => <Time value={until} /> },
          {
            header: 'Actions',
            layout: 'actions',
            cell: ({ address }) => (
              <Button variant="default" size="compact-sm" onClick={() => confirmLift(address)}>
                Lift
              </Button>
            ),
          },
        ]}
        empty={<Empty icon={IconLockOpen} title="No address is locked out" />}
      />
    </Page>
  );
}

function confirmLift(address: string): void {
  confirm({
    title: `Lift the lockout of ${address}?`,
    consequence: 'It may try keys and passwords again at once.',
    verb: 'Lift lockout',
    run: () => client.DELETE('/v1/lockouts/{address}', { params: { path: { address } } }),
    done: 'Lockout lifted',
  });
}
