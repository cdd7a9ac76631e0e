import { Button, Group, Stack } from '@mantine/core';
import { modals } from '@mantine/modals';
import type { ReactNode } from 'react';
import { useEarlyClickGuard } from '../double-clicks';
import { ErrorNotice } from '../notice';
import type { FormSubmission } from './use-api-form';

interface FormProps {
  form: FormSubmission;
  submitLabel: string;
  /**
   * Where the form is shown. In a `dialog` it has a Cancel button, and in a `card` a full-width submit
   * button.
   */
  place?: 'dialog' | 'page' | 'card';
  isDestructive?: boolean;
  children?: ReactNode;
}

/**
 * Lays out a form made with `useApiForm`: its inputs, any error that belongs to no input, and its buttons.
 */
export function Form({ form, submitLabel, place = 'dialog', isDestructive, children }: FormProps): ReactNode {
  const guard = useEarlyClickGuard();
  return (
    <form onSubmit={form.handleSubmit}>
      <Stack gap="md">
        {children}
        {form.failure && <ErrorNotice error={form.failure} />}
        <Group gap="xs" mt={4} justify={place === 'dialog' ? 'flex-end' : undefined} grow={place === 'card'}>
          {place === 'dialog' && (
            <Button variant="default" onClick={() => modals.closeAll()}>
              Cancel
            </Button>
          )}
          <Button
            type="submit"
            size={place === 'card' ? 'sm' : 'xs'}
            color={isDestructive ? 'red' : undefined}
            loading={form.isPending}
            {...(place === 'dialog' && guard)}
          >
            {submitLabel}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
