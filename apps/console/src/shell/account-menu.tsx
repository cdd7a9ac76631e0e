import { Avatar, Menu, Text, UnstyledButton, useMantineColorScheme } from '@mantine/core';
import type { ReactNode } from 'react';
import { client } from '@/api/client';
import { useCaller } from '@/session/caller';
import { loadConsole } from '@/session/login';
import { ScopedLink } from '@/session/tenant-scope';
import { sentenceCase } from '@/ui/format';
import { useAction } from '@/ui/use-action';

const THEMES = [
  ['auto', 'Same as the system'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;

async function signOut(): Promise<void> {
  await client.POST('/api/auth/logout');
  loadConsole('/login');
}

export function AccountMenu(): ReactNode {
  const { email, role } = useCaller().profile;
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  const signOutAction = useAction(signOut, { changesNothing: true });
  return (
    <Menu width={240}>
      <Menu.Target>
        <UnstyledButton aria-label="Account menu" ml="auto" bdrs="50%">
          <Avatar size={30} variant="filled" color="iris" />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component={ScopedLink} to="/account">
          Your account
          <Text size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
            {email} · {sentenceCase(role)}
          </Text>
        </Menu.Item>
        <Menu.Divider />
        <Menu.Label>Theme</Menu.Label>
        {THEMES.map(([scheme, label]) => (
          <Menu.Item
            key={scheme}
            rightSection={scheme === colorScheme && '✓'}
            onClick={() => setColorScheme(scheme)}
          >
            {label}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.Item onClick={() => signOutAction.run()}>Sign out</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
