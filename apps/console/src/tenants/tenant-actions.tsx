import type { ReactNode } from 'react';
import { client } from '@/api/client';
import type { Tenant } from '@/api/types';
import { openEraseTenant } from '@/erasures/erasure-dialogs';
import { useCaller } from '@/session/caller';
import { ActionMenu } from '@/ui/action-menu';
import { confirm, openDialog } from '@/ui/dialogs/dialog';
import { useAction } from '@/ui/use-action';
import { RedactionForm } from './redaction-form';
import { NewTenantForm, RenameTenantForm } from './tenant-forms';

export function TenantActions({ tenant, inHeader }: { tenant: Tenant; inHeader?: boolean }): ReactNode {
  const { tenantId, name, status } = tenant;
  const maySetStatus = useCaller().tenantId !== tenantId;
  const setStatus = (next: Tenant['status']) =>
    client.PUT('/v1/tenants/{tenantId}', { params: { path: { tenantId } }, body: { status: next } });
  const resume = useAction(() => setStatus('active'), { done: 'Tenant resumed' });

  const stopAction = (verb: string, next: Tenant['status']) => ({
    label: verb,
    isDestructive: true,
    run: () =>
      confirm({
        title: `${verb} ${name}?`,
        consequence:
          'Its keys and users, and those of its sub-tenants, stop working at once, and their queued texts fail. You can resume it later.',
        verb,
        run: () => setStatus(next),
        done: `${name} is ${next}`,
      }),
  });

  return (
    <ActionMenu
      subject={name}
      inHeader={inHeader}
      actions={[
        { label: 'Rename', run: () => openDialog('Rename tenant', <RenameTenantForm tenant={tenant} />) },
        { label: 'Add a sub-tenant', run: () => openDialog('New tenant', <NewTenantForm parent={tenant} />) },
        {
          label: 'Redact old texts',
          run: () => openDialog('Redact old texts', <RedactionForm tenant={tenant} />),
        },
        maySetStatus && status !== 'active' && { label: 'Resume', run: () => resume.run() },
        maySetStatus && status === 'active' && stopAction('Suspend', 'suspended'),
        maySetStatus && status !== 'inactive' && stopAction('Deactivate', 'inactive'),
        status === 'inactive' && {
          label: 'Erase its data',
          isDestructive: true,
          run: () => openEraseTenant(tenant),
        },
      ]}
    />
  );
}
