import { Checkbox, NativeSelect, NumberInput, PasswordInput, Textarea, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import type { ConfigFormField } from './carrier-types';

interface ConfigInputProps<Values> {
  field: ConfigFormField;
  form: Pick<UseFormReturnType<Values>, 'getInputProps'>;
  /** Whether the carrier exists already. Its secrets are then never shown, and are kept unless others are typed. */
  isStored: boolean;
}

/** The input for one field of a carrier's `config`. */
export function ConfigInput<Values>({ field, form, isStored }: ConfigInputProps<Values>): ReactNode {
  const { name, label, input, isRequired, initial, choices = [] } = field;
  const path = `config.${name}`;
  if (input === 'checkbox')
    return <Checkbox label={label} {...form.getInputProps(path, { type: 'checkbox' })} />;

  const props = { label, required: isRequired, ...form.getInputProps(path) };
  switch (input) {
    case 'text':
      return <TextInput autoComplete="off" {...props} />;
    case 'multiline':
      return <Textarea rows={1} resize="vertical" {...props} />;
    case 'integer':
    case 'number':
      return <NumberInput allowDecimal={input === 'number'} {...props} />;
    case 'secret': {
      const kept = isStored && { required: false, placeholder: 'Unchanged' };
      return <PasswordInput autoComplete="new-password" {...props} {...kept} />;
    }
    case 'choice':
      // Without a blank entry, a field that has no value would seem to have the first choice.
      return <NativeSelect data={initial === undefined ? ['', ...choices] : choices} {...props} />;
  }
}
