import { Select, type SelectProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { useTenants } from '@/api/directories';
import { KEEP_ROWS } from '@/api/query-client';
import { useCaller } from '@/session/caller';
import { useTenantScope } from '@/session/tenant-scope';
import { useTenantName } from '../names';

interface TenantSelectProps extends Omit<SelectProps, 'value' | 'onChange'> {
  value?: string;
  onChange: (tenantId: string) => void;
}

/**
 * Picks a tenant. It searches on the server, since there may be thousands. The empty string means that none
 * is chosen.
 */
export function TenantSelect({ value, onChange, ...props }: TenantSelectProps): ReactNode {
  const name = useTenantName(value) ?? value;
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed === name ? '' : typed.trim(), 250);
  const query = { limit: 100, ...(search && { search }) };
  const { data } = api.useQuery('get', '/v1/tenants', { params: { query } }, KEEP_ROWS);

  const found = (data?.tenants ?? []).map((tenant) => ({ value: tenant.tenantId, label: tenant.name }));
  const unlisted =
    value && !found.some((option) => option.value === value) ? [{ value, label: name ?? '' }] : [];
  return (
    <Select
      searchable
      allowDeselect={false}
      nothingFoundMessage="No such tenant"
      data={[...unlisted, ...found].sort((one, other) => one.label.localeCompare(other.label))}
      value={value === '' ? null : value}
      onChange={(tenantId) => onChange(tenantId ?? '')}
      onSearchChange={setTyped}
      onClick={(event) => event.currentTarget.select()}
      {...props}
    />
  );
}

/** Asks which tenant a new record belongs to. It is hidden from a user who has only one. */
export function TenantField(props: TenantSelectProps): ReactNode {
  const hasOwnTenant = useCaller().tenantId !== null;
  const count = useTenants()?.length ?? 0;
  if (hasOwnTenant && count < 2) return null;
  return <TenantSelect label="Tenant" placeholder="Choose a tenant" required {...props} />;
}

/**
 * Returns the tenant id that a form starts with: the one chosen in the switcher, or the user's own, or the
 * empty string.
 */
export function useDefaultTenant(): string {
  const ownTenantId = useCaller().tenantId;
  return useTenantScope() ?? ownTenantId ?? '';
}
