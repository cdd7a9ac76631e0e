import { Progress } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Batch } from '@/api/types';
import { formatCount } from '@/ui/format';
import { Status } from '@/ui/status';

const COLOURS = { delivered: 'teal.6', sent: 'blue.5', failed: 'red.5', canceled: 'gray.5' } as const;

export const describeProgress = ({ accepted, counts }: Batch): string =>
  `${formatCount(accepted - counts.waiting)} of ${formatCount(accepted)} done`;

/**
 * A progress bar with a coloured section for each status. The uncoloured rest is the messages that still
 * wait.
 */
export function BatchProgress({ batch, size }: { batch: Batch; size: number }): ReactNode {
  const { accepted, counts } = batch;
  return (
    <Progress.Root
      size={size}
      miw={80}
      role="progressbar"
      aria-label="Progress"
      aria-valuemax={accepted}
      aria-valuenow={accepted - counts.waiting}
      aria-valuetext={describeProgress(batch)}
      transitionDuration={600}
    >
      {(Object.keys(COLOURS) as (keyof typeof COLOURS)[]).map((status) => (
        <Progress.Section
          key={status}
          value={(100 * counts[status]) / accepted}
          color={COLOURS[status]}
          withAria={false}
        />
      ))}
    </Progress.Root>
  );
}

/**
 * Shows a batch's status. `completed` only means that nothing waits, so a completed batch with failures shows
 * those instead.
 */
export function BatchStatus({ batch: { status, accepted, counts } }: { batch: Batch }): ReactNode {
  if (status !== 'completed' || counts.failed === 0) return <Status value={status} />;
  if (counts.failed === accepted) return <Status value="all failed" tone="bad" />;
  return <Status value={`${formatCount(counts.failed)} failed`} tone="warn" />;
}
