import { Button, Group, Stack } from '@mantine/core';
import { modals } from '@mantine/modals';
import type { ReactNode } from 'react';
import { useLateClicksOnly } from '../double-clicks';
import { ErrorNotice } from '../notice';
import type { Submission } from './use-api-form';

interface FormProps {
  form: Submission;
  submitLabel: string;
  /** `dialog` has a Cancel button, and `card` a button as wide as itself. */
  place?: 'dialog' | 'page' | 'card';
  isDestructive?: boolean;
  children?: ReactNode;
}

export function Form({ form, submitLabel, place = 'dialog', isDestructive, children }: FormProps): ReactNode {
  const guard = useLateClicksOnly();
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
