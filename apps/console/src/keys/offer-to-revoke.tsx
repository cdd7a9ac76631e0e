import { Checkbox, Stack, Text } from '@mantine/core';
import { type ReactNode, useRef } from 'react';
import { client } from '@/api/client';
import type { Schemas } from '@/api/types';
import { useCaller } from '@/session/caller';
import { announce, openDialog } from '@/ui/dialogs/dialog';
import { Form } from '@/ui/forms/form';
import { useApiForm } from '@/ui/forms/use-api-form';

type MadeCredentials = Schemas['MadeDto'];

/**
 * Revoking or disabling a key, or deactivating a user, does not affect the keys that it created or the users
 * that it invited. The reply lists those as `made`, and this dialog offers to end their access too.
 */
export function offerToRevoke(makerName: string, made: MadeCredentials | undefined): void {
  if (made) openDialog(`Also revoke what ${makerName} made?`, <RevokeCredentialsForm {...made} />);
}

function RevokeCredentialsForm({ apiKeys, users }: MadeCredentials): ReactNode {
  const { can, userId: ownId } = useCaller();
  const items = [
    ...apiKeys.map(({ keyId, name, apiKeyPrefix, isPrimary }) => ({
      id: keyId,
      label: name,
      description: `${isPrimary ? 'An app’s primary key' : 'Key'} ${apiKeyPrefix}…`,
      isAllowed: can('keys:write'),
      end: () => client.DELETE('/v1/api-keys/{keyId}', { params: { path: { keyId } } }),
    })),
    ...users.map(({ userId, name, email, role }) => ({
      id: userId,
      label: name,
      description: `Invited as ${role}: ${email}`,
      isAllowed: can('users:write') && userId !== ownId,
      end: () => client.DELETE('/v1/users/{userId}', { params: { path: { userId } } }),
    })),
  ];
  // Remember which have ended, so that a retry after an error continues with the rest.
  const ended = useRef(new Set<string>());
  const form = useApiForm({
    initialValues: { chosen: items.filter(({ isAllowed }) => isAllowed).map(({ id }) => id) },
    submit: async ({ chosen }) => {
      for (const { id, end } of items) {
        if (!chosen.includes(id) || ended.current.has(id)) continue;
        await end();
        ended.current.add(id);
      }
    },
    onDone: () => announce(ended.current.size > 0 ? 'Their access has ended' : 'Nothing else was revoked'),
  });

  return (
    <Form form={form} submitLabel="Revoke these too" isDestructive>
      <Text>These still work. A revoked key cannot be restored; a user can be activated again.</Text>
      <Checkbox.Group aria-label="Keys and users to revoke" {...form.getInputProps('chosen')}>
        <Stack gap="xs">
          {items.map(({ id, label, description, isAllowed }) => (
            <Checkbox key={id} value={id} label={label} description={description} disabled={!isAllowed} />
          ))}
        </Stack>
      </Checkbox.Group>
    </Form>
  );
}
