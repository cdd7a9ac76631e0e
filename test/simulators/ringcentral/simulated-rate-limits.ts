import type { Reply } from '../scripted-api.js';
import { ringCentralError } from './errors.js';

/** How many calls a minute each rate group allows one user through one app. */
const LIMITS = { light: 50, medium: 40, heavy: 10 };
const WINDOW_SECONDS = 60;

export type RateGroup = keyof typeof LIMITS;

/**
 * Simulates RingCentral's rate limits. Every API call belongs to a rate group, which has its own count. A call over the
 * limit starts a penalty period, in which the group answers 429, and every call during that period starts it again.
 */
export class SimulatedRateLimits {
  /** How many calls were refused with 429. */
  refused = 0;
  private readonly calls: Record<RateGroup, number[]> = { light: [], medium: [], heavy: [] };
  private readonly penalties: Partial<Record<RateGroup, { seconds: number; until: number }>> = {};

  /** Makes the group's next call start a penalty, as when another program has used up the allowance. */
  throttle(group: RateGroup, seconds: number) {
    this.penalties[group] = { seconds, until: Infinity };
  }

  async apply(group: RateGroup, answer: () => Reply | Promise<Reply>): Promise<Reply> {
    const now = Date.now();
    const recent = (this.calls[group] = this.calls[group].filter((at) => at > now - WINDOW_SECONDS * 1000));
    if (recent.length >= LIMITS[group]) this.throttle(group, WINDOW_SECONDS);
    const penalty = this.penalties[group];
    const headersWith = (remaining: number) => ({
      'x-rate-limit-group': group,
      'x-rate-limit-limit': String(LIMITS[group]),
      'x-rate-limit-remaining': String(remaining),
      'x-rate-limit-window': String(WINDOW_SECONDS),
    });
    if (penalty && penalty.until > now) {
      this.refused += 1;
      penalty.until = now + penalty.seconds * 1000;
      const headers = { ...headersWith(0), 'retry-after': String(penalty.seconds) };
      return { ...ringCentralError(429, 'CMN-301', 'Request rate exceeded'), headers };
    }
    const headers = headersWith(LIMITS[group] - recent.push(now));
    const reply = await answer();
    return { ...reply, headers: { ...headers, ...reply.headers } };
  }
}
