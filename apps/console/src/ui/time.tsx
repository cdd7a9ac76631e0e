import { Text } from '@mantine/core';
import { type ReactNode, useSyncExternalStore } from 'react';
import { formatDuration } from './format';

const TICK_MS = 15_000;
const exactTimeFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'long' });

function subscribe(onTick: () => void): () => void {
  const timer = setInterval(onTick, TICK_MS);
  return () => clearInterval(timer);
}

/** Returns the current time, rounded to `TICK_MS`, and renders the component again when that changes. */
export function useNow(): number {
  return useSyncExternalStore(subscribe, () => Math.round(Date.now() / TICK_MS) * TICK_MS);
}

export const formatExact = (time: string): string => exactTimeFormat.format(new Date(time));

/** Shows a time relative to now, such as "3 hours ago", with the exact time on hover. */
export function Time({ value, absent = 'Never' }: { value?: string | null; absent?: string }): ReactNode {
  const now = useNow();
  if (!value) return <Quiet>{absent}</Quiet>;
  const seconds = (Date.parse(value) - now) / 1000;
  const distance = formatDuration(Math.abs(seconds));
  const past = seconds > -60 ? 'Just now' : `${distance} ago`;
  return (
    <time dateTime={value} title={formatExact(value)} style={{ whiteSpace: 'nowrap' }}>
      {seconds > TICK_MS / 1000 ? `In ${distance}` : past}
    </time>
  );
}

/** Shows dimmed text. With no children it shows a dash, which stands for "no value". */
export function Quiet({ children = '—' }: { children?: ReactNode }): ReactNode {
  return (
    <Text span inherit c="dimmed">
      {children}
    </Text>
  );
}
