import { notifications } from '@mantine/notifications';
import { useMutation } from '@tanstack/react-query';
import { announce } from './dialogs/dialog';

/**
 * Runs a request that needs no form and no confirmation. A notification shows `done` on success, or the
 * error. Set `changesNothing` if no query needs to be fetched again afterwards.
 */
export function useAction<Input = void>(
  request: (input: Input) => Promise<unknown>,
  { done, changesNothing }: { done?: string; changesNothing?: boolean } = {},
): { run: (input: Input) => void; isPending: boolean } {
  const { mutate, isPending } = useMutation({
    meta: { changesNothing },
    mutationFn: request,
    onSuccess: () => {
      if (done) announce(done);
    },
    onError: ({ message }) => {
      notifications.show({ message, color: 'red', withBorder: true, autoClose: 10_000 });
    },
  });
  return { run: mutate, isPending };
}
