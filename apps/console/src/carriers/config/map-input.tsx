import { PasswordInput, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DraftEntry } from './config-drafts';
import { ConfigGroup, RemoveButton } from './config-group';
import type { ConfigInputProps } from './config-input';
import classes from './config.module.css';

/** The rows of a map of strings, such as headers, or of a map of secrets. */
export function MapInput({ value: entries, onChange, ...group }: ConfigInputProps<DraftEntry[]>): ReactNode {
  const { field, path, errors } = group;
  const isSecret = field.input === 'secretMap';
  const ValueInput = isSecret ? PasswordInput : TextInput;
  return (
    <ConfigGroup {...group} onAdd={() => onChange([...entries, { name: '', value: '' }])}>
      {entries.map((entry, index) => {
        const { name, value, isStored } = entry;
        const change = (changes: Partial<DraftEntry>) =>
          onChange(entries.with(index, { ...entry, ...changes }));
        return (
          <div key={index} className={classes.entry}>
            <TextInput
              aria-label={`${field.label}: name ${index + 1}`}
              placeholder="Name"
              autoComplete="off"
              autoFocus={name === ''}
              readOnly={isStored}
              value={name}
              onChange={(event) => change({ name: event.currentTarget.value.trim() })}
            />
            <ValueInput
              aria-label={`${field.label}: value ${index + 1}`}
              placeholder={isStored ? 'Unchanged' : 'Value'}
              autoComplete={isSecret ? 'new-password' : 'off'}
              data-path={`${path}.${name}`}
              data-label={name}
              error={errors[`${path}.${name}`]}
              value={value}
              onChange={(event) => change({ value: event.currentTarget.value })}
            />
            <RemoveButton
              subject={name || `row ${index + 1}`}
              onClick={() => onChange(entries.toSpliced(index, 1))}
            />
          </div>
        );
      })}
    </ConfigGroup>
  );
}
