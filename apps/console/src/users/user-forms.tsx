import { Radio, Stack, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { User } from '@/api/types';
import { useCaller } from '@/session/caller';
import { announce } from '@/ui/dialogs/dialog';
import { showSecrets } from '@/ui/dialogs/secrets';
import { sentenceCase } from '@/ui/format';
import { Form } from '@/ui/forms/form';
import { TenantField, useDefaultTenant } from '@/ui/forms/tenant-select';
import { useApiForm } from '@/ui/forms/use-api-form';

const ROLE_DESCRIPTIONS: Record<User['role'], string> = {
  viewer: 'Sees the tenant’s messages and settings, and changes nothing.',
  developer: 'Also sends texts, and manages keys and webhooks.',
  owner: 'Also manages carriers, users and sub-tenants.',
  operator: 'Manages every tenant, and their balances and prices.',
};

export const ROLES = Object.keys(ROLE_DESCRIPTIONS) as User['role'][];

interface Grant {
  role: User['role'];
  tenantId: string;
}

/** Leaves the tenant out of the request for an operator, who belongs to none. */
const toGrantBody = ({ role, tenantId }: Grant) => (role === 'operator' ? { role } : { role, tenantId });

export function InviteForm({ tenantId }: { tenantId?: string }): ReactNode {
  const defaultTenant = useDefaultTenant();
  const grant: Grant = { role: 'developer', tenantId: tenantId ?? defaultTenant };
  const form = useApiForm({
    initialValues: { name: '', email: '', ...grant },
    submit: ({ name, email, ...values }) =>
      replyOf(client.POST('/v1/users', { body: { name, email, ...toGrantBody(values) } })),
    onDone: ({ name, inviteUrl }) =>
      showSecrets(
        `${name} is invited`,
        { 'Invitation link': inviteUrl },
        'Send them this link yourself: Postern sends no email. It works once, within 7 days.',
      ),
  });
  return (
    <Form form={form} submitLabel="Invite">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <TextInput type="email" label="Email" required {...form.getInputProps('email')} />
      <GrantFields form={form} />
    </Form>
  );
}

export function EditUserForm({ user: { userId, name, role, tenantId } }: { user: User }): ReactNode {
  const form = useApiForm({
    initialValues: { name, role, tenantId: tenantId ?? '' },
    submit: (values) =>
      client.PUT('/v1/users/{userId}', {
        params: { path: { userId } },
        body: { name: values.name, ...toGrantBody(values) },
      }),
    onDone: () => announce('User saved'),
  });
  return (
    <Form form={form} submitLabel="Save">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <GrantFields form={form} />
    </Form>
  );
}

function GrantFields<Values extends Grant>(props: {
  form: Pick<UseFormReturnType<Values>, 'values' | 'getInputProps'>;
}): ReactNode {
  const { form } = props;
  const { isAdmin } = useCaller();
  return (
    <>
      <Radio.Group label="Role" {...form.getInputProps('role')}>
        <Stack gap="xs" my={4}>
          {ROLES.filter((role) => isAdmin || role !== 'operator').map((role) => (
            <Radio key={role} value={role} label={sentenceCase(role)} description={ROLE_DESCRIPTIONS[role]} />
          ))}
        </Stack>
      </Radio.Group>
      {form.values.role !== 'operator' && <TenantField {...form.getInputProps('tenantId')} />}
    </>
  );
}
