import { Injectable } from '@nestjs/common';
import { AuthenticationService, type Principal, reachesTenant } from '#access';
import { DomainError, InvalidInputError, MINUTE, newToken, sha256, VaultService } from '#platform';
import { TenantStatusReader } from '#tenants';
import { RingCentralConnectAttempt } from './ringcentral-connect-attempt.entity.js';
import {
  type ConnectStep,
  RingCentralConnectAttemptsRepository,
} from './ringcentral-connect-attempts.repository.js';

/** A `state` lives longer than a connect link's token, because its user may have to sign in to RingCentral. */
const LIFE_MS = { token: 5 * MINUTE, state: 15 * MINUTE };

export interface ConnectAttempt {
  readonly caller: Principal;
  readonly tenantId: string;
  readonly verifier?: string;
}

/**
 * Issues and checks the one-time secrets of the OAuth flow. The browser that goes through the flow has no Postern
 * credential, so these secrets carry the authority of the caller who asked for the connect link.
 */
@Injectable()
export class RingCentralConnectAttemptsService {
  constructor(
    private readonly attempts: RingCentralConnectAttemptsRepository,
    private readonly authentication: AuthenticationService,
    private readonly tenantStatus: TenantStatusReader,
    private readonly vault: VaultService,
  ) {}

  /** Issues a connect link's token or, if a PKCE verifier is given, an OAuth `state`. */
  async issue({ caller: { credential, ip }, tenantId, verifier }: ConnectAttempt): Promise<string> {
    const token = newToken('');
    await this.attempts.deleteExpired();
    await this.attempts.insert({
      tokenHash: sha256(token),
      tenantId,
      caller: { credential, ip },
      sealedVerifier: verifier === undefined ? null : this.vault.encrypt(verifier),
      expiresAt: new Date(Date.now() + LIFE_MS[verifier === undefined ? 'token' : 'state']),
    });
    return token;
  }

  /** Checks a secret without using it up. Throws if it is unknown or expired, or its caller has lost the right. */
  async verify(step: ConnectStep, token: string): Promise<ConnectAttempt> {
    const attempt = await this.attempts.findUnexpired(step, sha256(token));
    const caller = attempt && (await this.findAuthorizedCaller(attempt));
    if (!attempt || !caller) throw invalidStepError(step);
    const { tenantId, sealedVerifier } = attempt;
    return {
      caller,
      tenantId,
      verifier: sealedVerifier === null ? undefined : this.vault.decrypt(sealedVerifier),
    };
  }

  /** Checks a secret and uses it up. Of two concurrent calls, only the one that deletes the row succeeds. */
  async consume(step: ConnectStep, token: string): Promise<ConnectAttempt> {
    const attempt = await this.verify(step, token);
    if (!(await this.attempts.delete(sha256(token)))) throw invalidStepError(step);
    return attempt;
  }

  /** Returns the caller who asked for the link, if that caller may still connect an account for this tenant. */
  private async findAuthorizedCaller({
    caller: asked,
    tenantId,
  }: RingCentralConnectAttempt): Promise<Principal | undefined> {
    try {
      const caller = await this.authentication.recheck(asked);
      const mayConnect = caller.scopes.includes('carriers:connect') && reachesTenant(caller, tenantId);
      return mayConnect && (await this.tenantStatus.read(tenantId)).working ? caller : undefined;
    } catch (error) {
      if (error instanceof DomainError && error.status < 500) return undefined;
      throw error;
    }
  }
}

function invalidStepError(step: ConnectStep): InvalidInputError {
  return new InvalidInputError(`Invalid or expired ${step}`);
}
