import { Button, FocusTrap, Group, Stack, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { modals } from '@mantine/modals';
import { type ReactNode, useState } from 'react';
import { CodeBlock } from '../copy';
import { useEarlyClickGuard } from '../double-clicks';
import { Notice } from '../notice';

/** Secrets by their labels. One that is null or undefined is not shown. */
type Secrets = Record<string, string | null | undefined>;

const DEFAULT_ADVICE = 'Copy this now and keep it somewhere safe. Postern will not show it again.';

/**
 * Shows secrets that the gateway will never return again. If one has not been copied, the dialog asks before
 * it closes.
 */
export function showSecrets(title: string, secrets: Secrets, advice = DEFAULT_ADVICE): void {
  modals.closeAll();
  modals.open({
    title,
    size: 'lg',
    withCloseButton: false,
    closeOnEscape: false,
    closeOnClickOutside: false,
    children: <SecretsDialog secrets={secrets} advice={advice} />,
  });
}

function SecretsDialog({ secrets, advice }: { secrets: Secrets; advice: string }): ReactNode {
  const entries = Object.entries(secrets).flatMap(([label, value]) => (value ? [{ label, value }] : []));
  const [uncopied, setUncopied] = useState(entries.map(({ label }) => label));
  const [isAsking, setAsking] = useState(false);

  const close = () => (uncopied.length === 0 ? modals.closeAll() : setAsking(true));
  useWindowEvent('beforeunload', (event) => {
    if (uncopied.length > 0) event.preventDefault();
  });

  return (
    <FocusTrap>
      <Stack>
        <Text>{advice}</Text>
        {entries.map(({ label, value }) => (
          <Stack key={label} gap={4}>
            <Text size="sm" fw={600}>
              {label}
            </Text>
            <CodeBlock
              label={label}
              value={value}
              onCopy={() => setUncopied(uncopied.filter((other) => other !== label))}
            />
          </Stack>
        ))}
        {isAsking && uncopied.length > 0 && (
          <Notice tone="warn" title="Close without copying?">
            Not copied yet: {uncopied.join(', ')}.
          </Notice>
        )}
        <Group justify="flex-end">
          {isAsking && uncopied.length > 0 ? <CloseAnywayButton /> : <Button onClick={close}>Done</Button>}
        </Group>
      </Stack>
    </FocusTrap>
  );
}

function CloseAnywayButton(): ReactNode {
  return (
    <Button onClick={() => modals.closeAll()} {...useEarlyClickGuard()}>
      Close anyway
    </Button>
  );
}
