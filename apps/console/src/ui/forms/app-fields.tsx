import { Group, NativeSelect } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { type ChangeEvent, type ReactNode, useEffect, useEffectEvent } from 'react';
import { useApps } from '@/api/directories';
import type { App } from '@/api/types';
import { TenantField } from './tenant-select';

interface TenantAndApp {
  tenantId: string;
  appId: string;
}

interface InputBinding {
  onChange: (value: string | ChangeEvent) => void;
}

type TenantAndAppForm<Values> = Pick<UseFormReturnType<Values>, 'values' | 'getInputProps'>;

/**
 * Picks the app to preselect: the only app that the tenant has created, if there is exactly one, or else its
 * default app, if it has one.
 */
function suggestApp(apps: App[]): App | undefined {
  const customApps = apps.filter(({ isDefault, role }) => !isDefault && role !== 'admin');
  return customApps.length === 1 ? customApps[0] : apps.find(({ isDefault }) => isDefault);
}

/**
 * The inputs for a form's `tenantId` and `appId`. `appId` may stay empty only for a tenant with no app, for
 * which the gateway then creates a default one.
 */
export function AppFields<Values extends TenantAndApp>({
  form,
}: {
  form: TenantAndAppForm<Values>;
}): ReactNode {
  const { tenantId, appId } = form.values;
  const apps = useApps(tenantId || undefined)?.filter((app) => app.tenantId === tenantId && app.isActive);
  const tenant: InputBinding = form.getInputProps('tenantId');
  const app: InputBinding = form.getInputProps('appId');
  const hasNoApp =
    tenantId !== '' && apps?.every(({ role, isDefault }) => role === 'admin' && !isDefault) === true;

  const suggestion = appId === '' ? suggestApp(apps ?? [])?.appId : undefined;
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
