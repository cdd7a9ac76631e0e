import { Checkbox, type CheckboxGroupProps, Group, SimpleGrid, Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Scope } from '@/api/types';
import { useCaller } from '@/session/caller';
import { Mono } from '@/ui/copy';

const SCOPE_DESCRIPTIONS: Record<Scope, string> = {
  'sms:send': 'Send texts',
  'sms:bulk': 'Send in bulk',
  'sms:read': 'Read messages',
  'dlr:read': 'Read delivery reports',
  'balance:read': 'Read balance and usage',
  'apps:read': 'List apps',
  'apps:write': 'Change apps',
  'keys:read': 'List keys',
  'keys:write': 'Make and revoke keys',
  'keys:verify': 'Check other keys',
  'webhooks:read': 'Read webhooks',
  'webhooks:write': 'Change webhooks',
  'carriers:read': 'List carriers',
  'carriers:connect': 'Connect RingCentral',
  'carriers:write': 'Change carriers',
  'users:read': 'List users',
  'users:write': 'Invite and change users',
  'audit:read': 'Read the audit log',
  'tenant:manage': 'Manage sub-tenants',
};

export const SENDING_SCOPES: Scope[] = ['sms:send', 'sms:read'];

type ScopePickerProps = Omit<CheckboxGroupProps, 'children' | 'onChange'> & {
  onChange: (scopes: string[]) => void;
};

/** Offers only the scopes that the user has, since the gateway lets nobody grant more than that. */
export function ScopePicker(props: ScopePickerProps): ReactNode {
  const offered = (Object.keys(SCOPE_DESCRIPTIONS) as Scope[]).filter(useCaller().can);
  const presets = {
    Sending: SENDING_SCOPES,
    'Read only': offered.filter((scope) => scope.endsWith(':read')),
    Everything: offered,
  };
  return (
    <Checkbox.Group label="Scopes" {...props}>
      <Group gap="md" mb="xs">
        {Object.entries(presets).map(([label, scopes]) => (
          <Anchor
            key={label}
            component="button"
            type="button"
            size="sm"
            onClick={() => props.onChange(scopes)}
          >
            {label}
          </Anchor>
        ))}
      </Group>
      <SimpleGrid cols={{ base: 2, xs: 3 }} spacing="xs" verticalSpacing={6}>
        {offered.map((scope) => (
          <Checkbox
            key={scope}
            size="xs"
            value={scope}
            label={<Mono>{scope}</Mono>}
            description={SCOPE_DESCRIPTIONS[scope]}
            styles={{ description: { marginTop: 0, fontSize: 12 } }}
          />
        ))}
      </SimpleGrid>
    </Checkbox.Group>
  );
}
