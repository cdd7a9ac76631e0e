import {
  Anchor,
  Checkbox,
  NativeSelect,
  NumberInput,
  PasswordInput,
  Textarea,
  TextInput,
} from '@mantine/core';
import type { FormErrors } from '@mantine/form';
import type { ChangeEvent, ReactNode } from 'react';
import type { NumberValue } from '@/ui/forms/values';
import type { ConfigFormField } from '../carrier-types';
import type { Draft } from './config-drafts';
import classes from './config.module.css';

export interface ConfigInputProps<Value extends Draft = Draft> {
  field: ConfigFormField;
  /** The field's name in the gateway's errors, such as `config.receipts.idPath`. */
  path: string;
  value: Value;
  onChange: (value: Value) => void;
  errors: FormErrors;
  /** Whether it is a secret that the carrier has. That is never shown, and is kept unless another is typed. */
  isStored?: boolean;
}

/** The input for a field of a carrier's `config` that takes a single control. */
export function ConfigInput({ field, path, value, onChange, errors, isStored }: ConfigInputProps): ReactNode {
  const { label, input, isRequired, initial, hint, choices = [] } = field;
  const common = { label, description: hint, error: errors[path], 'data-path': path };
  if (input === 'checkbox')
    return (
      <Checkbox
        {...common}
        checked={value === true}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
    );

  const props = {
    ...common,
    required: isRequired,
    className: field.isWide || input === 'json' ? classes.wide : undefined,
    value: (value ?? '') as string,
    onChange: (event: ChangeEvent<{ value: string }>) => onChange(event.currentTarget.value),
  };
  const asCode = { spellCheck: false, autoComplete: 'off', classNames: { input: classes.code } };
  switch (input) {
    case 'multiline':
      return <Textarea rows={1} resize="vertical" {...props} />;
    case 'json':
      return <Textarea autosize minRows={3} maxRows={16} {...asCode} {...props} />;
    case 'list':
      // A list that is required may still be empty.
      return <TextInput autoComplete="off" placeholder="With commas between" {...props} required={false} />;
    case 'integer':
    case 'number':
      return (
        <NumberInput
          allowDecimal={input === 'number'}
          {...props}
          onChange={(number) => onChange(number as NumberValue)}
        />
      );
    case 'secret': {
      const kept = isStored && {
        required: false,
        placeholder: value === null ? 'To be removed' : 'Unchanged',
        description: isRequired ? (
          hint
        ) : (
          <RemoveSecret label={label} isRemoved={value === null} onChange={onChange} />
        ),
      };
      // A password input would drop the line breaks of a key.
      if (field.isMultiline) return <Textarea rows={1} resize="vertical" {...asCode} {...props} {...kept} />;
      return <PasswordInput autoComplete="new-password" {...props} {...kept} />;
    }
    case 'choice':
      // Without a blank entry, a field that has no value would seem to have the first choice.
      return <NativeSelect data={initial === undefined ? ['', ...choices] : choices} {...props} />;
    default:
      return <TextInput autoComplete="off" {...props} />;
  }
}

interface RemoveSecretProps {
  label: string;
  isRemoved: boolean;
  onChange: (value: Draft) => void;
}

function RemoveSecret({ label, isRemoved, onChange }: RemoveSecretProps): ReactNode {
  const verb = isRemoved ? 'Keep' : 'Remove';
  return (
    <Anchor
      component="button"
      type="button"
      size="xs"
      aria-label={`${verb} ${label}`}
      onClick={() => onChange(isRemoved ? '' : null)}
    >
      {verb}
    </Anchor>
  );
}
