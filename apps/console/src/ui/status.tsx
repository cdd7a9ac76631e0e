import type { ReactNode } from 'react';
import { sentenceCase } from './format';
import classes from './tones.module.css';

/** The meaning of a colour. `theme.css` defines each for the light and the dark theme. */
export type Tone = 'good' | 'busy' | 'warn' | 'bad' | 'quiet';

/** The tone of each status that the console shows. A status that is not listed is `quiet`. */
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

/** A coloured dot. Put it beside words that say the same, since not everyone can see the colour. */
export function Dot({ tone }: { tone: Tone }): ReactNode {
  return <span className={classes.dot} data-tone={tone} />;
}
