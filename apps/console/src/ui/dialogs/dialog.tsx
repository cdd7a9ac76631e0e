import { Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { Form } from '../forms/form';
import { useApiForm } from '../forms/use-api-form';

/** A stray click beside a dialog does not throw away what was typed into it. */
export function openDialog(title: string, children: ReactNode, size: 'md' | 'lg' = 'md'): void {
  modals.open({ title, children, size, closeOnClickOutside: false });
}

/** Closes any dialog, and says what was done. */
export function announce(message: string): void {
  modals.closeAll();
  notifications.show({ message, color: 'teal', withBorder: true });
}

interface Confirmation<Reply> {
  title: string;
  /** What will happen, and whether it can be undone. */
  consequence: string;
  verb: string;
  isDestructive?: boolean;
  run: () => Promise<Reply>;
  /** What to announce afterwards. */
  done?: string;
  /** What follows the announcement. */
  onDone?: (reply: Reply) => unknown;
  changesNothing?: boolean;
}

export function confirm<Reply>(confirmation: Confirmation<Reply>): void {
  openDialog(confirmation.title, <Confirm {...confirmation} />);
}

function Confirm<Reply>({
  consequence,
  verb,
  isDestructive = true,
  run,
  done,
  onDone,
  changesNothing,
}: Confirmation<Reply>): ReactNode {
  const form = useApiForm({
    initialValues: {},
    submit: run,
    changesNothing,
    onDone: (reply) => {
      if (done) announce(done);
      return onDone?.(reply);
    },
  });
  return (
    <Form form={form} submitLabel={verb} isDestructive={isDestructive}>
      <Text>{consequence}</Text>
    </Form>
  );
}
