import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { Tenant } from '@/api/types';
import { useCaller } from '@/session/caller';
import { announce } from '@/ui/dialogs/dialog';
import { Form } from '@/ui/forms/form';
import { TenantSelect } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';

export function NewTenantForm({ parent }: { parent?: Tenant }): ReactNode {
  const { isAdmin, tenantId: ownTenantId } = useCaller();
  const navigate = useNavigate();
  const form = useApiForm({
    initialValues: { name: '', parentId: parent?.tenantId ?? ownTenantId ?? '' },
    submit: ({ name, parentId }) =>
      replyOf(client.POST('/v1/tenants', { body: { name, parentId: parentId || null } })),
    onDone: ({ tenantId }) => {
      announce('Tenant created');
      // Also switch to the new tenant, since the user's next steps are to add its carrier and its app.
      return navigate(`/tenants/${tenantId}?tenant=${tenantId}`);
    },
  });
  return (
    <Form form={form} submitLabel="Create tenant">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <TenantSelect
        label="Parent"
        placeholder="None"
        description="A sub-tenant works only while its parent is active."
        clearable={isAdmin}
        required={!isAdmin}
        {...form.getInputProps('parentId')}
      />
    </Form>
  );
}

export function RenameTenantForm({ tenant: { tenantId, name } }: { tenant: Tenant }): ReactNode {
  const form = useApiForm({
    initialValues: { name },
    submit: (body) => client.PUT('/v1/tenants/{tenantId}', { params: { path: { tenantId } }, body }),
    onDone: () => announce('Tenant renamed'),
  });
  return (
    <Form form={form} submitLabel="Save">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
    </Form>
  );
}
