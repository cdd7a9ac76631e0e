import { Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { Form } from '../forms/form';
import { useApiForm } from '../forms/use-api-form';

/**
 * Opens a dialog. A click outside does not close it, so that a stray one cannot throw away what was typed.
 */
export function openDialog(title: string, children: ReactNode, size: 'md' | 'lg' = 'md'): void {
  modals.open({ title, children, size, closeOnClickOutside: false });
}

/** Closes any open dialog, and shows a notification of success. */
export function announce(message: string): void {
  modals.closeAll();
  notifications.show({ message, color: 'teal', withBorder: true });
}

interface Confirmation<Reply> {
  title: string;
  /** Tells the user what will happen, and whether it can be undone. */
  consequence: string;
  /** The label of the button that confirms. */
  verb: string;
  isDestructive?: boolean;
  run: () => Promise<Reply>;
  /** The notification to show once `run` has succeeded. */
  done?: string;
  /** Called with the reply, after that notification. */
  onDone?: (reply: Reply) => unknown;
  /** Set this if no query needs to be fetched again afterwards. */
  changesNothing?: boolean;
}

/** Asks for confirmation in a dialog, and then calls `run`. An error is shown in the dialog. */
export function confirm<Reply>(confirmation: Confirmation<Reply>): void {
  openDialog(confirmation.title, <ConfirmationForm {...confirmation} />);
}

function ConfirmationForm<Reply>({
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
