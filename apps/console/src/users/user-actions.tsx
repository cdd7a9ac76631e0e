import type { ReactNode } from 'react';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import type { User } from '@/api/types';
import { offerToRevoke } from '@/keys/offer-to-revoke';
import { useCaller } from '@/session/caller';
import { ActionMenu } from '@/ui/action-menu';
import { confirm, openDialog } from '@/ui/dialogs/dialog';
import { showSecrets } from '@/ui/dialogs/secrets';
import { formatExact } from '@/ui/time';
import { useAction } from '@/ui/use-action';
import { EditUserForm } from './user-forms';

export function UserActions({ user }: { user: User }): ReactNode {
  const caller = useCaller();
  const { userId, name, isActive, twoFactorEnabled } = user;
  const params = { path: { userId } };
  const activate = useAction(() => client.PUT('/v1/users/{userId}', { params, body: { isActive: true } }), {
    done: 'User activated',
  });
  // Users change their own account on the account screen, not here.
  if (!caller.can('users:write') || userId === caller.userId) return null;

  const issueLink = () =>
    confirm({
      title: `Make a password link for ${name}?`,
      consequence:
        'Any earlier link or invitation stops working. Whoever has the new link can set their password.',
      verb: 'Make link',
      isDestructive: false,
      run: () => replyOf(client.POST('/v1/users/{userId}/password-link', { params })),
      onDone: ({ url, expiresAt }) =>
        showSecrets(
          `Password link for ${name}`,
          { Link: url },
          `Send it to them yourself. It works once, until ${formatExact(expiresAt)}.`,
        ),
    });
  const clearTwoFactor = () =>
    confirm({
      title: `Reset two-factor for ${name}?`,
      consequence: 'Their password alone will sign them in. Make sure that it is really they who asked.',
      verb: 'Reset',
      run: () => client.DELETE('/v1/users/{userId}/two-factor', { params }),
      done: 'Two-factor authentication reset',
    });
  const deactivate = () =>
    confirm({
      title: `Deactivate ${name}?`,
      consequence: 'Their logins end and their personal keys stop at once. You can activate them again.',
      verb: 'Deactivate',
      run: () => replyOf(client.DELETE('/v1/users/{userId}', { params })),
      done: 'User deactivated',
      onDone: ({ made }) => offerToRevoke(name, made),
    });

  return (
    <ActionMenu
      subject={name}
      actions={[
        { label: 'Change name or role', run: () => openDialog(`Edit ${name}`, <EditUserForm user={user} />) },
        isActive && { label: 'Make a password link', run: issueLink },
        twoFactorEnabled && { label: 'Reset two-factor', run: clearTwoFactor },
        isActive
          ? { label: 'Deactivate', run: deactivate, isDestructive: true }
          : { label: 'Activate', run: () => activate.run() },
      ]}
    />
  );
}
