import { Injectable, Logger } from '@nestjs/common';
import { DatabaseService, DomainError, Settings } from '#platform';
import type { Device } from '../logins/device.js';
import { type SignInResult, SignInService } from '../sign-in/sign-in.service.js';
import { normaliseEmail } from '../user-fields.js';
import { UsersRepository } from '../users.repository.js';
import { describeProviderError, OidcClient } from './oidc-client.js';

export const SSO_ERRORS = {
  sso_off: 'Single sign-on is not set up',
  sso_unavailable: 'The identity provider cannot be reached',
  sso_failed: 'The identity provider refused, or the attempt was too old or from another browser',
  email_not_verified: 'The identity provider has not verified the email',
  not_invited: 'No active, invited user has the email',
} as const;

const ssoError = (code: keyof typeof SSO_ERRORS): DomainError => new DomainError(401, code, SSO_ERRORS[code]);

/**
 * Single sign-on: signs in the invited user whose email the identity provider has verified. It never creates a user.
 */
@Injectable()
export class SsoService {
  private readonly logger = new Logger(SsoService.name);

  constructor(
    private readonly settings: Settings,
    private readonly database: DatabaseService,
    private readonly usersRepository: UsersRepository,
    private readonly oidc: OidcClient,
    private readonly signIn: SignInService,
  ) {}

  async begin(): Promise<{ url: string; attempt: string }> {
    if (!this.settings.oidc) throw ssoError('sso_off');
    return this.oidc.begin().catch((error: unknown) => this.logAndThrow('sso_unavailable', error));
  }

  async finish(attempt: string | undefined, search: string, device: Device): Promise<SignInResult> {
    if (!this.settings.oidc) throw ssoError('sso_off');
    if (!attempt) throw ssoError('sso_failed');
    const email = await this.oidc
      .finish(attempt, search)
      .catch((error: unknown) => this.logAndThrow('sso_failed', error));
    if (email === undefined) throw ssoError('email_not_verified');
    return this.database.transaction(async (tx) => {
      const user = await this.usersRepository.findAndLockInvited(tx, normaliseEmail(email));
      if (!user) throw ssoError('not_invited');
      return this.signIn.continueAfterFirstFactor(tx, user, device);
    });
  }

  /** The browser gets only an error code, so the cause is logged for whoever is setting the provider up. */
  private async logAndThrow(code: keyof typeof SSO_ERRORS, cause: unknown): Promise<never> {
    this.logger.warn(`Single sign-on failed: ${await describeProviderError(cause)}`);
    throw ssoError(code);
  }
}
