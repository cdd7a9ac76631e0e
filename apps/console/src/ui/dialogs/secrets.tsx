import { Button, FocusTrap, Group, Stack, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { modals } from '@mantine/modals';
import { type ReactNode, useState } from 'react';
import { CodeBlock } from '../copy';
import { useLateClicksOnly } from '../double-clicks';
import { Notice } from '../notice';

/** By label. One that is absent is left out. */
type Secrets = Record<string, string | null | undefined>;

const STORE_IT = 'Copy this now and keep it somewhere safe. Postern will not show it again.';

/** Shows what the gateway will never return again, and asks before closing on anything not copied. */
export function showSecrets(title: string, secrets: Secrets, advice = STORE_IT): void {
  modals.closeAll();
  modals.open({
    title,
    size: 'lg',
    withCloseButton: false,
    closeOnEscape: false,
    closeOnClickOutside: false,
    children: <ShownOnce secrets={secrets} advice={advice} />,
  });
}

function ShownOnce({ secrets, advice }: { secrets: Secrets; advice: string }): ReactNode {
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
          {isAsking && uncopied.length > 0 ? <CloseAnyway /> : <Button onClick={close}>Done</Button>}
        </Group>
      </Stack>
    </FocusTrap>
  );
}

function CloseAnyway(): ReactNode {
  return (
    <Button onClick={() => modals.closeAll()} {...useLateClicksOnly()}>
      Close anyway
    </Button>
  );
}
