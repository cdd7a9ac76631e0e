import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { useCaller } from '@/session/caller';
import { openDialog } from '@/ui/dialogs/dialog';
import { LinkTabs } from '@/ui/link-tabs';
import { Page } from '@/ui/page';
import { CarrierForm } from './carrier-form';
import { useCarrierTypes } from './carrier-types';
import { RingCentralDialog } from './ringcentral-dialog';

export default function CarriersLayout(): ReactNode {
  const { can } = useCaller();
  // Loading the types now lets the form open at once, with the focus in its first field.
  useCarrierTypes();
  return (
    <Page
      title="Carriers"
      description="A text goes to a carrier that has its sender: by longest destination prefix, then by priority."
      actions={
        <>
          {can('carriers:connect') && (
            <Button
              variant="default"
              onClick={() => openDialog('Connect RingCentral', <RingCentralDialog />)}
            >
              Connect RingCentral
            </Button>
          )}
          {can('carriers:write') && (
            <Button onClick={() => openDialog('New carrier', <CarrierForm />, 'lg')}>New carrier</Button>
          )}
        </>
      }
    >
      <LinkTabs
        tabs={[
          { label: 'Connections', to: '/carriers' },
          { label: 'Numbers', to: '/carriers/numbers' },
        ]}
      />
      <Outlet />
    </Page>
  );
}
