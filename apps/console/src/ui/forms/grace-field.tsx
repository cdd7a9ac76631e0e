import { Radio, type RadioGroupProps, Stack } from '@mantine/core';
import type { ReactNode } from 'react';

const PRESETS = {
  'At once': 0,
  'In 15 minutes': 900,
  'In 1 hour': 3_600,
  'In 24 hours': 86_400,
  'In 7 days': 604_800,
};

/**
 * Chooses the grace period: how long an old secret keeps working after a rotation. The value is a number of
 * seconds, as a string.
 */
export function GraceField(props: Omit<RadioGroupProps, 'children'>): ReactNode {
  return (
    <Radio.Group {...props}>
      <Stack gap="xs" my={6}>
        {Object.entries(PRESETS).map(([label, seconds]) => (
          <Radio key={label} label={label} value={String(seconds)} />
        ))}
      </Stack>
    </Radio.Group>
  );
}
