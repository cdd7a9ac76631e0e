import { Injectable } from '@nestjs/common';
import * as oidc from 'openid-client';
import { describeError, type OidcAuthMethod, Settings, VaultService } from '#platform';

const TIMEOUT_SECONDS = 10;
/** The values that mean true in a claim. Some providers write a boolean as a string. */
const TRUE_CLAIM_VALUES: readonly unknown[] = [true, 'true', '1'];
const GOOGLE_CLIENT = /\.apps\.googleusercontent\.com$/;

/**
 * The secrets that tie the provider's answer to the browser that asked. That browser keeps them, encrypted, in a
 * cookie.
 */
interface SsoAttempt {
  readonly pkceCodeVerifier: string;
  readonly expectedState: string;
  readonly expectedNonce: string;
}

/**
 * Speaks the OpenID Connect authorization code flow, with PKCE, state and nonce. The operator chose the issuer, and not
 * a tenant, so these requests do not pass the egress guard.
 */
@Injectable()
export class OidcClient {
  private readonly redirectUri: string;
  private discovered?: oidc.Configuration;

  constructor(
    private readonly settings: Settings,
    private readonly vault: VaultService,
  ) {
    this.redirectUri = `${settings.publicUrl}/api/auth/sso/callback`;
  }

  /** Returns the provider's URL to send the browser to, and the encrypted `SsoAttempt` that `finish` will need. */
  async begin(): Promise<{ url: string; attempt: string }> {
    const attempt: SsoAttempt = {
      pkceCodeVerifier: oidc.randomPKCECodeVerifier(),
      expectedState: oidc.randomState(),
      expectedNonce: oidc.randomNonce(),
    };
    const url = oidc.buildAuthorizationUrl(await this.configuration(), {
      redirect_uri: this.redirectUri,
      scope: 'openid email',
      state: attempt.expectedState,
      nonce: attempt.expectedNonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(attempt.pkceCodeVerifier),
      code_challenge_method: 'S256',
    });
    return { url: url.href, attempt: this.vault.encrypt(JSON.stringify(attempt)) };
  }

  /**
   * Exchanges the code in the callback's query string. Returns the email of whoever signed in, or undefined if the
   * provider has not verified it.
   */
  async finish(attempt: string, search: string): Promise<string | undefined> {
    const { pkceCodeVerifier, expectedState, expectedNonce } = JSON.parse(
      this.vault.decrypt(attempt),
    ) as SsoAttempt;
    const configuration = await this.configuration();
    const tokens = await oidc.authorizationCodeGrant(configuration, new URL(this.redirectUri + search), {
      pkceCodeVerifier,
      expectedState,
      expectedNonce,
      idTokenExpected: true,
    });
    const idToken = tokens.claims();
    // Some providers leave the email out of the ID token, and give it only at their userinfo endpoint.
    const claims =
      idToken && emailVerifiedClaimOf(idToken) === undefined
        ? await oidc.fetchUserInfo(configuration, tokens.access_token, idToken.sub)
        : idToken;
    const isVerified = claims !== undefined && TRUE_CLAIM_VALUES.includes(emailVerifiedClaimOf(claims));
    return isVerified && typeof claims.email === 'string' ? claims.email : undefined;
  }

  /** Runs discovery at first use, so that a provider that is down does not stop the gateway from starting. */
  private async configuration(): Promise<oidc.Configuration> {
    if (!this.settings.oidc) throw new Error('OIDC_ISSUER is not set');
    const { clientId } = this.settings.oidc;
    const issuer = new URL(this.settings.oidc.issuer);
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- it is marked deprecated only so that it stands out
    const execute = issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [];
    const options = { execute, timeout: TIMEOUT_SECONDS };
    this.discovered ??= await oidc.discovery(issuer, clientId, {}, clientAuth(this.settings.oidc), options);
    return this.discovered;
  }
}

/** Describes a failure for the log. The library's own message never varies, so this adds what the provider said. */
export async function describeProviderError(error: unknown): Promise<string> {
  const providerReply =
    error instanceof oidc.WWWAuthenticateChallengeError
      ? await error.response.json().catch(() => error.cause[0]?.parameters)
      : error;
  const { error: code, error_description: description } = (providerReply ?? {}) as Record<string, unknown>;
  const details = [code, description].filter((each) => typeof each === 'string').join(': ');
  const advice = code === 'invalid_client' ? '. Check OIDC_CLIENT_SECRET, and OIDC_AUTH_METHOD' : '';
  return describeError(error) + (details && ` (${details.replace(/\s+/g, ' ').slice(0, 300)})`) + advice;
}

/**
 * Returns the claim that says whether the email is verified. Microsoft Entra never sends `email_verified`. Its own
 * claim, `xms_edov`, says that the owner of the email's domain vouches for it.
 */
function emailVerifiedClaimOf(claims: Record<string, unknown>): unknown {
  return claims.email_verified ?? claims.xms_edov;
}

function clientAuth({ clientId, clientSecret, authMethod }: NonNullable<Settings['oidc']>): oidc.ClientAuth {
  return (server, ...request) => {
    const isBasic = (authMethod ?? defaultAuthMethod(server, clientId)) === 'client_secret_basic';
    (isBasic ? oidc.ClientSecretBasic : oidc.ClientSecretPost)(clientSecret)(server, ...request);
  };
}

/**
 * Chooses how to send the client secret when OIDC_AUTH_METHOD is not set. HTTP Basic is the standard's default. Google
 * offers it too, but does not undo the percent-encoding that the standard calls for, so it gets the secret in the body.
 */
function defaultAuthMethod(server: oidc.ServerMetadata, clientId: string): OidcAuthMethod {
  const isGoogle = server.issuer === 'https://accounts.google.com' || GOOGLE_CLIENT.test(clientId);
  const takesBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
  return takesBasic && !isGoogle ? 'client_secret_basic' : 'client_secret_post';
}
