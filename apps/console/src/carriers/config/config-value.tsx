import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Mono } from '@/ui/copy';
import { Quiet } from '@/ui/time';
import type { ConfigFormField, ConfigValue } from '../carrier-types';
import { secretNamesIn, type StoredConfig } from './config-drafts';
import classes from './config.module.css';

type Config = StoredConfig['config'];

/** Returns how the carrier's page shows one field of the config, or null to leave the field out. */
export function formatConfigValue(
  field: ConfigFormField,
  { config, storedSecrets }: StoredConfig,
): ReactNode {
  const { name, input, initial, choices } = field;
  const value = config[name];
  if (input === 'secret') return storedSecrets.includes(name) ? <Quiet>Stored encrypted</Quiet> : null;
  if (input === 'secretMap')
    return linesOf(
      secretNamesIn(field, storedSecrets).map((each) => [each, <Quiet key={each}>Stored encrypted</Quiet>]),
    );
  if (input === 'checkbox') return (value ?? initial) ? 'Yes' : 'No';
  if (value === undefined || value === null || value === '') return null;
  switch (input) {
    case 'multiline':
      return 'Set';
    case 'list':
      return (value as string[]).join(', ') || null;
    case 'json':
      return (
        <pre className={classes.json}>
          <Mono>{JSON.stringify(value, null, 2)}</Mono>
        </pre>
      );
    case 'map':
      return linesOf(Object.entries(value as Record<string, string>));
    case 'object':
      return linesOf(settingsOf(field, value as Config));
    case 'objectList': {
      const items = (value as Config[]).map((item, index) => (
        <div key={index}>{linesOf(settingsOf(field, item))}</div>
      ));
      return items.length > 0 ? <Stack gap="xs">{items}</Stack> : null;
    }
    default:
      return choices?.find((choice) => choice.value === value)?.label ?? (value as ConfigValue);
  }
}

/** Lists what is set in a nested object. */
function settingsOf({ fields = [] }: ConfigFormField, config: Config): [string, ReactNode][] {
  return fields
    .filter(({ name }) => name in config)
    .map((field) => [field.label, formatConfigValue(field, { config, storedSecrets: [] })]);
}

function linesOf(entries: [label: string, value: ReactNode][]): ReactNode {
  const shown = entries.filter(([, value]) => value !== null);
  if (shown.length === 0) return null;
  return (
    <ul className={classes.lines}>
      {shown.map(([label, value]) => (
        <li key={label}>
          <Quiet>{label}:</Quiet> {value}
        </li>
      ))}
    </ul>
  );
}
