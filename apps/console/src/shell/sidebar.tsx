import { CloseButton, Group, Stack, Text } from '@mantine/core';
import { IconBook } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { NavLink, useLocation, useNavigate } from 'react-router';
import { useTenants } from '@/api/directories';
import { useCaller } from '@/session/caller';
import { useScopedPath, useTenantScope } from '@/session/tenant-scope';
import { TenantSelect } from '@/ui/forms/tenant-select';
import { Brand } from './brand';
import { NAVIGATION } from './navigation';
import classes from './shell.module.css';

export function Sidebar({ onClose }: { onClose: () => void }): ReactNode {
  const { can } = useCaller();
  const withTenantScope = useScopedPath();
  return (
    <>
      <Group justify="space-between" px={6}>
        <Brand />
        <CloseButton hiddenFrom="sm" aria-label="Close the menu" onClick={onClose} />
      </Group>
      <TenantSwitcher />
      {NAVIGATION.map(({ heading, destinations }) => (
        <Stack key={heading ?? ''} gap={1}>
          {heading && (
            <Text size="xs" c="dimmed" fw={600} px={10} mb={3}>
              {heading}
            </Text>
          )}
          {destinations
            .filter(({ needs }) => can(needs))
            .map(({ label, path, icon: Icon }) => (
              <NavLink
                key={path}
                to={withTenantScope(path)}
                className={classes.destination}
                onClick={onClose}
              >
                <Icon size={17} stroke={1.7} />
                {label}
              </NavLink>
            ))}
        </Stack>
      ))}
      <a href="/docs" target="_blank" className={classes.destination} style={{ marginTop: 'auto' }}>
        <IconBook size={17} stroke={1.7} />
        API reference
      </a>
    </>
  );
}

function TenantSwitcher(): ReactNode {
  const { isAdmin, tenantName } = useCaller();
  const tenantId = useTenantScope();
  const tenants = useTenants();
  const navigate = useNavigate();
  // A page about one record belongs to the old tenant, so switching cuts the id off the path and goes to the
  // record's list.
  const listPath = useLocation().pathname.replace(/\/([a-z]+_[0-9a-f]+|[0-9A-Z]{26}).*/, '');

  if (!isAdmin && (tenants?.length ?? 0) < 2) {
    return (
      <Text fw={600} px={10} truncate flex="none">
        {tenantName}
      </Text>
    );
  }
  return (
    <TenantSelect
      aria-label="Switch tenant"
      placeholder="All tenants"
      clearable
      clearButtonProps={{ 'aria-label': 'Show all tenants', 'aria-hidden': false, tabIndex: 0 }}
      value={tenantId ?? ''}
      onChange={(chosen) => void navigate({ pathname: listPath, search: chosen && `tenant=${chosen}` })}
    />
  );
}
