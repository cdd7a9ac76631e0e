import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/types';
import { useCaller } from '@/session/caller';
import { Mono } from '@/ui/copy';
import { formatDuration } from '@/ui/format';
import { CarrierName, TextLink } from '@/ui/names';
import { Dot, Status, type Tone } from '@/ui/status';
import { formatExact } from '@/ui/time';
import classes from './message-timeline.module.css';

type Step = Schemas['TimelineEntryDto'];

const STEPS: Record<Step['type'], { title: string; tone: Tone }> = {
  accepted: { title: 'Accepted and stored', tone: 'quiet' },
  received: { title: 'Received', tone: 'good' },
  attempt: { title: 'Attempt failed', tone: 'warn' },
  sent: { title: 'Sent to the carrier', tone: 'busy' },
  receipt: { title: 'Receipt from the carrier', tone: 'quiet' },
  delivered: { title: 'Delivered', tone: 'good' },
  failed: { title: 'Failed', tone: 'bad' },
  canceled: { title: 'Canceled', tone: 'quiet' },
  media: { title: 'Fetching media', tone: 'quiet' },
  webhook: { title: 'Webhook attempt', tone: 'quiet' },
};

export function MessageTimeline({ steps }: { steps: Step[] }): ReactNode {
  const { can } = useCaller();
  const start = Date.parse(steps[0]?.at ?? '');
  return (
    <ol className={classes.timeline}>
      {steps.map(({ type, at, detail, code, carrierId, possibleDuplicate, deliveryId }, index) => (
        <li key={index}>
          <Dot tone={STEPS[type].tone} />
          <div>
            <Group gap="xs">
              <Text fw={600}>{STEPS[type].title}</Text>
              {possibleDuplicate && <Status value="possible duplicate" tone="warn" />}
            </Group>
            <Group gap="0 10px" c="dimmed" fz="sm">
              {carrierId && (
                <span>
                  <CarrierName id={carrierId} />
                </span>
              )}
              {detail && <span>{detail}</span>}
              {code && <Mono>{code}</Mono>}
              {deliveryId && can('webhooks:read') && (
                <TextLink to={`/webhooks/deliveries/${deliveryId}`}>View delivery</TextLink>
              )}
            </Group>
          </div>
          <time dateTime={at} title={formatExact(at)}>
            {index === 0 ? new Date(at).toLocaleTimeString() : `+${formatElapsed(Date.parse(at) - start)}`}
          </time>
        </li>
      ))}
    </ol>
  );
}

const formatElapsed = (ms: number) => (ms < 1000 ? `${Math.max(ms, 0)} ms` : formatDuration(ms / 1000));
