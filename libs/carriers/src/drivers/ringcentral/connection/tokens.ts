import { DAY, MINUTE, type OutboundReply, SECOND } from '#platform';
import { stringOf } from '../../../http-helpers/http-replies.js';
import { bodyOrThrow, RingCentralError } from '../api/ringcentral-error.js';

const LONGEST_LIFE_MS = 365 * DAY;

/** The tokens of one RingCentral sign-in. Times are in ms since the epoch. */
export interface OauthTokens {
  readonly accessToken: string;
  /** When to stop using the access token, which is a little before it expires. */
  readonly usableUntil: number;
  /** RingCentral issues a refresh token only if the app's settings turn that on. */
  readonly refreshToken?: string;
  /** When the session ends, unless it is refreshed. */
  readonly expiresAt: number;
  readonly extensionId?: string;
}

/** Reads the reply to any grant, and throws if it is a refusal. */
export function parseTokens(reply: OutboundReply): OauthTokens {
  const body = bodyOrThrow(reply);
  const accessToken = stringOf(body.access_token);
  if (!accessToken) throw new RingCentralError('RingCentral answered with no access token');
  const refreshToken = stringOf(body.refresh_token);
  const accessMs = lifetimeMs(body.expires_in, 60 * MINUTE);
  const sessionMs = refreshToken ? lifetimeMs(body.refresh_token_expires_in, 7 * DAY) : accessMs;
  return {
    accessToken,
    refreshToken,
    usableUntil: Date.now() + accessMs - Math.min(MINUTE, accessMs / 4),
    expiresAt: Date.now() + sessionMs,
    extensionId: stringOf(body.owner_id),
  };
}

/** Returns when to renew something that expires at `time`. Halfway there leaves as long again for retries. */
export function halfwayTo(time: number): Date {
  return new Date((Date.now() + time) / 2);
}

function lifetimeMs(seconds: unknown, usualMs: number): number {
  return Number(seconds) > 0 ? Math.min(Number(seconds) * SECOND, LONGEST_LIFE_MS) : usualMs;
}
