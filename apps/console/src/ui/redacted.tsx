import { Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** Stands where a text stood before it was redacted or erased. */
export function Redacted({ children = 'Redacted' }: { children?: string }): ReactNode {
  return (
    <Text span inherit c="dimmed" fs="italic">
      {children}
    </Text>
  );
}
