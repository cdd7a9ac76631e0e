import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Dot } from '@/ui/status';

export function LiveIndicator({ isLive }: { isLive: boolean }): ReactNode {
  return (
    <Group gap={5} fz="xs" c="dimmed" mt={4}>
      <Dot tone={isLive ? 'good' : 'quiet'} />
      {isLive ? 'Live' : 'Connecting'}
    </Group>
  );
}
