import { Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { client } from '@/api/client';
import type { Tenant } from '@/api/types';
import { useTenantScope } from '@/session/tenant-scope';
import { announce, openDialog } from '@/ui/dialogs/dialog';
import { Form } from '@/ui/forms/form';
import { TenantSelect } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';
import { Notice } from '@/ui/notice';

export function openErasePerson(start: { phoneNumber?: string; tenantId?: string } = {}): void {
  openDialog('Erase a person', <ErasePersonForm {...start} />);
}

export function openEraseTenant(tenant: Tenant): void {
  openDialog(`Erase the data of ${tenant.name}?`, <EraseTenantForm tenant={tenant} />);
}

/** Returns what to do once an erasure has been accepted: go to the list, where its progress shows. */
function useShowProgress(): (tenantId: string) => unknown {
  const navigate = useNavigate();
  return (tenantId) => {
    announce('Erasure started');
    return navigate(tenantId ? `/erasures?tenant=${tenantId}` : '/erasures');
  };
}

function ErasePersonForm({
  phoneNumber = '',
  tenantId,
}: {
  phoneNumber?: string;
  tenantId?: string;
}): ReactNode {
  const chosenTenantId = useTenantScope();
  const showProgress = useShowProgress();
  const form = useApiForm({
    initialValues: { phoneNumber, tenantId: tenantId ?? chosenTenantId ?? '' },
    submit: (values) =>
      client.POST('/v1/erasures', { body: { ...values, tenantId: values.tenantId || undefined } }),
    onDone: (_reply, values) => showProgress(values.tenantId),
  });
  return (
    <Form form={form} submitLabel="Erase person" isDestructive>
      <TextInput
        type="tel"
        label="Phone number"
        placeholder="+15551234567"
        required
        data-autofocus
        {...form.getInputProps('phoneNumber')}
      />
      <TenantSelect
        label="Tenant"
        placeholder="All your tenants"
        description="Choosing one leaves its sub-tenants out."
        clearable
        {...form.getInputProps('tenantId')}
      />
      <Notice tone="warn" title="This cannot be undone">
        Their number and every text to or from it are removed, and texts that still wait are canceled. An
        opt-out goes on holding, and totals do not change.
      </Notice>
    </Form>
  );
}

function EraseTenantForm({ tenant: { tenantId, name } }: { tenant: Tenant }): ReactNode {
  const showProgress = useShowProgress();
  const form = useApiForm({
    initialValues: { name: '' },
    submit: async (typed) => {
      if (typed.name.trim() !== name) throw new Error(`Type “${name}” to confirm`);
      return client.POST('/v1/erasures', { body: { tenantId } });
    },
    onDone: () => showProgress(tenantId),
  });
  return (
    <Form form={form} submitLabel="Erase data" isDestructive>
      <Text>
        The texts and numbers of all its messages are removed, and this cannot be undone. Its totals, ledger,
        settings and the effect of its opt-outs remain. Its sub-tenants are not erased.
      </Text>
      <TextInput
        label="Type the tenant’s name"
        required
        data-autofocus
        autoComplete="off"
        {...form.getInputProps('name')}
      />
    </Form>
  );
}
