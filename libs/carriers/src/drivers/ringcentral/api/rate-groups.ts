/**
 * RingCentral rate-limits one user's calls through one app in four groups. Each group has its own limit, and its own
 * penalty period after a 429.
 */
import { type OutboundReply, type OutboundRequest, SECOND } from '#platform';

export type RateGroup = 'light' | 'medium' | 'heavy' | 'auth';

export interface GroupPause {
  /** When calls may resume, in ms since the epoch. */
  readonly until: number;
  /** The error of RingCentral's 429. There is none if we paused of our own accord, on seeing the limit used up. */
  readonly reason?: string;
}

export const ACCOUNT_NUMBERS_PATH = '/restapi/v1.0/account/~/phone-number';

const USUAL_WINDOW_SECONDS = 60;

export function rateGroupOf(method: OutboundRequest['method'], path: string): RateGroup {
  if (path.startsWith(ACCOUNT_NUMBERS_PATH)) return 'heavy';
  const isRenewal = path.endsWith('/renew');
  return method === 'GET' || isRenewal ? 'light' : 'medium';
}

/**
 * Returns how long to pause the group if this reply used the last call of its rate limit, or else undefined. It goes by
 * RingCentral's headers, because other programs may share the limit.
 */
export function exhaustedForMs({ headers }: OutboundReply): number | undefined {
  if (headers['x-rate-limit-remaining'] !== '0') return undefined;
  return (
    Math.min(Number(headers['x-rate-limit-window']) || USUAL_WINDOW_SECONDS, 10 * USUAL_WINDOW_SECONDS) *
    SECOND
  );
}

/** Whether RingCentral says that it counted the call in the group that sends are in. */
export function countsAsSend({ headers }: OutboundReply): boolean {
  return String(headers['x-rate-limit-group']).toLowerCase() === 'medium';
}
