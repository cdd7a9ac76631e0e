import { ActionIcon, Menu } from '@mantine/core';
import { IconDots } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export interface Action {
  label: string;
  run: () => void;
  isDestructive?: boolean;
}

/**
 * The "…" menu for the less common actions on a record. `subject` names the record for a screen reader. An
 * action that is `false` is left out, and with none left there is no menu.
 */
export function ActionMenu(props: {
  subject: string;
  actions: (Action | false)[];
  inHeader?: boolean;
}): ReactNode {
  const allowed = props.actions.filter((action) => action !== false);
  if (allowed.length === 0) return null;
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon
          aria-label={`Actions for ${props.subject}`}
          {...(props.inHeader ? { variant: 'default', size: 30 } : { size: 26 })}
        >
          <IconDots size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={170}>
        {allowed.map(({ label, run, isDestructive }) => (
          <Menu.Item key={label} c={isDestructive ? 'var(--bad)' : undefined} onClick={run}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
