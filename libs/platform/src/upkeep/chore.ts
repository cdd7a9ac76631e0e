import { ExtensionPoint } from '../extensions/extensions.js';

/** Work that every worker repeats on a timer, which unlike a scheduled job cannot vanish with Redis. */
export interface PeriodicTask {
  readonly name: string;
  /** The pause between the end of one run and the start of the next. */
  readonly everyMs: number;
  /** Never runs in two workers at once. */
  readonly exclusive?: boolean;
  run(stop: AbortSignal): Promise<void>;
}

export const CHORES = new ExtensionPoint<PeriodicTask>('Chore');
