import { SimpleGrid } from '@mantine/core';
import type { FormErrors } from '@mantine/form';
import type { ReactNode } from 'react';
import type { ConfigFormField } from '../carrier-types';
import { type Draft, type DraftEntry, type Drafts, toDrafts } from './config-drafts';
import { ConfigGroup, RemoveButton } from './config-group';
import { ConfigInput, type ConfigInputProps } from './config-input';
import classes from './config.module.css';
import { MapInput } from './map-input';

interface ConfigInputsProps {
  fields?: ConfigFormField[];
  /** The path of the object that has the fields, such as `config`. */
  path: string;
  drafts: Drafts;
  onChange: (name: string, draft: Draft) => void;
  errors: FormErrors;
  storedSecrets?: string[];
}

/** The inputs for some fields of a carrier's `config`, or of an object in it, as cells for a grid. */
export function ConfigInputs({
  fields = [],
  path,
  drafts,
  onChange,
  errors,
  storedSecrets,
}: ConfigInputsProps): ReactNode {
  return fields.map((field) => {
    const { name, input } = field;
    const value = drafts[name] ?? null;
    const props = {
      field,
      path: `${path}.${name}`,
      errors,
      onChange: (draft: Draft) => onChange(name, draft),
    };
    if (input === 'map' || input === 'secretMap')
      return <MapInput key={name} {...props} value={value as DraftEntry[]} />;
    if (input === 'object') return <ObjectInput key={name} {...props} value={value as Drafts | null} />;
    if (input === 'objectList') return <ObjectListInput key={name} {...props} value={value as Drafts[]} />;
    return <ConfigInput key={name} {...props} value={value} isStored={storedSecrets?.includes(name)} />;
  });
}

function ObjectInput({ value, onChange, ...group }: ConfigInputProps<Drafts | null>): ReactNode {
  if (!value) return <ConfigGroup {...group} onAdd={() => onChange(toDrafts(group.field.fields))} />;
  return (
    <ConfigGroup {...group} onRemove={group.field.isRequired ? undefined : () => onChange(null)}>
      <NestedInputs {...group} value={value} onChange={onChange} />
    </ConfigGroup>
  );
}

function ObjectListInput({ value: items, onChange, ...group }: ConfigInputProps<Drafts[]>): ReactNode {
  const { field, path } = group;
  return (
    <ConfigGroup {...group} onAdd={() => onChange([...items, toDrafts(field.fields)])}>
      {items.map((item, index) => (
        <div key={index} role="group" aria-label={`${field.label} ${index + 1}`} className={classes.item}>
          <NestedInputs
            {...group}
            path={`${path}.${index}`}
            value={item}
            onChange={(changed) => onChange(items.with(index, changed))}
          />
          <RemoveButton
            subject={`${field.label} ${index + 1}`}
            onClick={() => onChange(items.toSpliced(index, 1))}
          />
        </div>
      ))}
    </ConfigGroup>
  );
}

function NestedInputs({ field, path, errors, value, onChange }: ConfigInputProps<Drafts>): ReactNode {
  return (
    <SimpleGrid cols={{ xs: 2 }} verticalSpacing="sm">
      <ConfigInputs
        fields={field.fields}
        path={path}
        errors={errors}
        drafts={value}
        onChange={(name, draft) => onChange({ ...value, [name]: draft })}
      />
    </SimpleGrid>
  );
}
