import { createHash, randomBytes } from 'node:crypto';
import type { Request } from 'express';
import { basicCredentials, ScriptedApiError, type Reply } from '../scripted-api.js';
import { oauthError, ringCentralError } from './errors.js';

interface Session {
  accessToken: string;
  accessExpiresAt: number;
  refreshToken: string;
  refreshExpiresAt: number;
  /**
   * The refresh token that was used last. Presenting it again repeats the same reply, until the new access token has
   * been used.
   */
  spentRefreshToken?: string;
}

const MAX_SESSIONS = 5;
const secret = () => randomBytes(24).toString('base64url');
const invalidGrant = (code: string, message: string) => oauthError(400, 'invalid_grant', code, message);

/**
 * Simulates RingCentral's authorization server, for one app and one user who always consents. It has the authorization
 * code grant with PKCE, the JWT grant, and refresh tokens that work once. As at RingCentral, a sixth login ends the
 * oldest session.
 */
export class SimulatedOAuthServer {
  readonly clientId = secret();
  readonly clientSecret = secret();
  readonly jwt = `eyJhbGciOiJSUzI1NiJ9.${secret()}.${secret()}`;
  readonly lifetimes = { accessSeconds: 3600, refreshSeconds: 604_800 };
  /** An app gets refresh tokens only when its settings say so. */
  issuesRefreshTokens = true;
  sessions: Session[] = [];
  logins = 0;
  refreshes = 0;
  /** Every token that was ever issued, for tests that look for leaks. */
  readonly issued: string[] = [];
  private readonly codes = new Map<string, { redirectUri: string; challenge?: string }>();

  constructor(private readonly ownerId: string) {}

  authorize(request: Request): Reply {
    const query = request.query as Record<string, string>;
    if (query.client_id !== this.clientId)
      return oauthError(400, 'invalid_client', 'OAU-153', 'Invalid client');
    if (query.response_type !== 'code' || (query.code_challenge && query.code_challenge_method !== 'S256')) {
      return oauthError(400, 'invalid_request', 'CMN-101', 'Invalid parameter');
    }
    const code = secret();
    this.codes.set(code, { redirectUri: query.redirect_uri, challenge: query.code_challenge });
    const answer = new URLSearchParams({ code, state: query.state, expires_in: '60' });
    return { status: 302, headers: { location: `${query.redirect_uri}?${answer}` } };
  }

  token(request: Request): Reply {
    this.authenticateApp(request);
    const form = request.body;
    switch (form.grant_type) {
      case 'authorization_code':
        return this.redeem(form) ? this.logIn() : invalidGrant('OAU-108', 'Authorization code is invalid');
      case 'urn:ietf:params:oauth:grant-type:jwt-bearer':
        return form.assertion === this.jwt ? this.logIn() : invalidGrant('OAU-473', 'Invalid assertion');
      case 'refresh_token':
        return this.refresh(form.refresh_token);
      default:
        return oauthError(400, 'unsupported_grant_type', 'OAU-250', 'Unsupported grant type');
    }
  }

  revoke(request: Request): Reply {
    this.authenticateApp(request);
    const { token } = request.body;
    this.sessions = this.sessions.filter((held) => held.accessToken !== token && held.refreshToken !== token);
    return { status: 200 };
  }

  authenticate(request: Request) {
    const token = request.get('authorization')?.replace(/^bearer /i, '');
    const session = this.sessions.find(({ accessToken }) => accessToken === token);
    if (!session || session.accessExpiresAt <= Date.now()) {
      throw new ScriptedApiError(ringCentralError(401, 'OAU-128', 'Access token expired'));
    }
    session.spentRefreshToken = undefined;
  }

  expireAccessTokens() {
    for (const session of this.sessions) session.accessExpiresAt = 0;
  }

  private redeem({ code, redirect_uri, code_verifier = '' }: Record<string, string>) {
    const grant = this.codes.get(code);
    this.codes.delete(code);
    if (grant?.redirectUri !== redirect_uri) return false;
    return (
      !grant.challenge || grant.challenge === createHash('sha256').update(code_verifier).digest('base64url')
    );
  }

  private logIn(): Reply {
    const session = this.newTokens();
    this.sessions = [...this.sessions, session].slice(-MAX_SESSIONS);
    this.logins += 1;
    return this.describe(session);
  }

  private refresh(token = ''): Reply {
    const repeated = this.sessions.find(({ spentRefreshToken }) => spentRefreshToken === token);
    if (repeated) return this.describe(repeated);
    const session = this.sessions.find(({ refreshToken }) => refreshToken === token);
    if (!session) return invalidGrant('OAU-213', 'Token not found');
    if (session.refreshExpiresAt <= Date.now()) return invalidGrant('OAU-210', 'Token is expired');
    this.refreshes += 1;
    return this.describe(Object.assign(session, this.newTokens(), { spentRefreshToken: token }));
  }

  private newTokens(): Session {
    const [accessToken, refreshToken] = [secret(), secret()];
    this.issued.push(accessToken, refreshToken);
    return {
      accessToken,
      refreshToken,
      accessExpiresAt: Date.now() + this.lifetimes.accessSeconds * 1000,
      refreshExpiresAt: Date.now() + this.lifetimes.refreshSeconds * 1000,
    };
  }

  private describe(session: Session): Reply {
    const secondsUntil = (time: number) => Math.round((time - Date.now()) / 1000);
    return {
      status: 200,
      body: {
        access_token: session.accessToken,
        token_type: 'bearer',
        expires_in: secondsUntil(session.accessExpiresAt),
        ...(this.issuesRefreshTokens && {
          refresh_token: session.refreshToken,
          refresh_token_expires_in: secondsUntil(session.refreshExpiresAt),
        }),
        scope: 'ReadAccounts ReadMessages SMS SubscriptionWebhook',
        owner_id: this.ownerId,
      },
    };
  }

  private authenticateApp(request: Request) {
    if (basicCredentials(request) !== `${this.clientId}:${this.clientSecret}`) {
      throw new ScriptedApiError(oauthError(401, 'invalid_client', 'OAU-153', 'Invalid client'));
    }
  }
}
