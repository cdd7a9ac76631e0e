import { NativeSelect, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { client } from '@/api/client';
import { useUsers } from '@/api/directories';
import type { ApiKey } from '@/api/types';
import { announce } from '@/ui/dialogs/dialog';
import { Form } from '@/ui/forms/form';
import { useApiForm } from '@/ui/forms/use-api-form';

export function ImpersonationForm({ apiKey }: { apiKey: ApiKey }): ReactNode {
  const { keyId, tenantId, impersonatedUserId } = apiKey;
  const params = { path: { keyId } };
  const users = (useUsers(tenantId) ?? []).filter(
    (user) => user.tenantId === tenantId && (user.isActive || user.userId === impersonatedUserId),
  );
  const form = useApiForm({
    initialValues: { userId: impersonatedUserId ?? '' },
    submit: (body): Promise<unknown> =>
      body.userId
        ? client.PUT('/v1/api-keys/{keyId}/impersonated-user', { params, body })
        : client.DELETE('/v1/api-keys/{keyId}/impersonated-user', { params }),
    onDone: () => announce('Key saved'),
  });
  return (
    <Form form={form} submitLabel="Save">
      <Text>
        The key gains the user’s scopes and reach, and the audit log names them both. It makes keys and
        invites users only within its own scopes.
      </Text>
      <NativeSelect
        label="Acts as"
        description="A user of the key’s own tenant."
        data-autofocus
        data={[
          { value: '', label: 'Nobody' },
          ...users.map(({ userId, name, role }) => ({ value: userId, label: `${name} (${role})` })),
        ]}
        {...form.getInputProps('userId')}
      />
    </Form>
  );
}
