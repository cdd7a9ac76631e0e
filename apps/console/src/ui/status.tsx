import type { ReactNode } from 'react';
import { sentenceCase } from './format';
import classes from './tones.module.css';

export type Tone = 'good' | 'busy' | 'warn' | 'bad' | 'quiet';

/** Every state that the console shows. One that is missing here is quiet. */
const TONES: Partial<Record<string, Tone>> = {
  active: 'good',
  completed: 'good',
  delivered: 'good',
  healthy: 'good',
  live: 'good',
  succeeded: 'good',
  invited: 'busy',
  pending: 'busy',
  queued: 'busy',
  sending: 'busy',
  sent: 'busy',
  expiring: 'warn',
  probing: 'warn',
  rotating: 'warn',
  sandbox: 'warn',
  suspended: 'warn',
  expired: 'bad',
  failed: 'bad',
  failing: 'bad',
  resting: 'bad',
};

export function Status({ value, tone = TONES[value] ?? 'quiet' }: { value: string; tone?: Tone }): ReactNode {
  return (
    <span className={classes.badge} data-tone={tone}>
      {sentenceCase(value)}
    </span>
  );
}

/** Colour without words, so it goes beside words that say the same. */
export function Dot({ tone }: { tone: Tone }): ReactNode {
  return <span className={classes.dot} data-tone={tone} />;
}
