/** RingCentral counts one user's calls through one app in four groups, each with its own limit and its own penalty. */
import { type OutboundReply, type OutboundRequest, SECOND } from '#platform';

export type RateGroup = 'light' | 'medium' | 'heavy' | 'auth';

export interface GroupPause {
  /** In ms since the epoch. */
  readonly until: number;
  /** RingCentral's refusal. There is none if we only saw that the allowance is spent. */
  readonly reason?: string;
}

export const ACCOUNT_NUMBERS_PATH = '/restapi/v1.0/account/~/phone-number';

const USUAL_WINDOW_SECONDS = 60;

export function rateGroupOf(method: OutboundRequest['method'], path: string): RateGroup {
  if (path.startsWith(ACCOUNT_NUMBERS_PATH)) return 'heavy';
  const isRenewal = path.endsWith('/renew');
  return method === 'GET' || isRenewal ? 'light' : 'medium';
}

/** How long to leave the group alone if this reply took the last of its allowance, which other programs may share. */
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
