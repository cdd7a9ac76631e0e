import { Group, NativeSelect } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { type ChangeEvent, type ReactNode, useEffect, useEffectEvent } from 'react';
import { useApps } from '@/api/directories';
import type { App } from '@/api/types';
import { TenantField } from './tenant-select';

interface Owner {
  tenantId: string;
  appId: string;
}

interface TextInput {
  onChange: (value: string | ChangeEvent) => void;
}

type OwnerForm<Values> = Pick<UseFormReturnType<Values>, 'values' | 'getInputProps'>;

/** The tenant's one app of its own making, or else its default app. Among several, nothing is assumed. */
function likeliest(apps: App[]): App | undefined {
  const own = apps.filter(({ isDefault, role }) => !isDefault && role !== 'admin');
  return own.length === 1 ? own[0] : apps.find(({ isDefault }) => isDefault);
}

/** A tenant, and one of its apps. `appId` stays empty only for a tenant with no app, which then gets a default one. */
export function AppFields<Values extends Owner>({ form }: { form: OwnerForm<Values> }): ReactNode {
  const { tenantId, appId } = form.values;
  const apps = useApps(tenantId || undefined)?.filter((app) => app.tenantId === tenantId && app.isActive);
  const tenant: TextInput = form.getInputProps('tenantId');
  const app: TextInput = form.getInputProps('appId');
  const hasNoApp =
    tenantId !== '' && apps?.every(({ role, isDefault }) => role === 'admin' && !isDefault) === true;

  const suggestion = appId === '' ? likeliest(apps ?? [])?.appId : undefined;
  const choose = useEffectEvent((chosen: string) => app.onChange(chosen));
  useEffect(() => {
    if (suggestion) choose(suggestion);
  }, [suggestion]);

  return (
    <Group grow align="flex-start">
      <TenantField
        {...tenant}
        onChange={(chosen) => {
          tenant.onChange(chosen);
          app.onChange('');
        }}
      />
      <NativeSelect
        label="App"
        required={!hasNoApp}
        description={
          hasNoApp &&
          appId === '' &&
          'The tenant has no app yet. This makes one named Default, with a primary key.'
        }
        data={[
          ...(hasNoApp || appId === ''
            ? [{ value: '', label: hasNoApp ? 'A new default app' : 'Choose an app' }]
            : []),
          ...(apps ?? []).map(({ appId: value, name }) => ({ value, label: name })),
        ]}
        {...app}
      />
    </Group>
  );
}
