import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { AccountController } from './account/account.controller.js';
import { AccountService } from './account/account.service.js';
import { CurrentUserService } from './account/current-user.service.js';
import { ExpiredLoginsTask } from './expired-logins.task.js';
import { OneTimeToken } from './links/one-time-token.entity.js';
import { OneTimeTokensRepository } from './links/one-time-tokens.repository.js';
import { OneTimeTokensService } from './links/one-time-tokens.service.js';
import { OperatorLinksService } from './links/operator-links.service.js';
import { PasswordLinksService } from './links/password-links.service.js';
import { AccessTokenService } from './logins/access-token.service.js';
import { LoginCookieService } from './logins/login-cookie.service.js';
import { LoginCredentialSource } from './logins/login-credential-source.js';
import { Login } from './logins/login.entity.js';
import { LoginsRepository } from './logins/logins.repository.js';
import { LoginsService } from './logins/logins.service.js';
import { MadeCredentialsRepository } from './made-credentials/made-credentials.repository.js';
import { MadeCredentialsService } from './made-credentials/made-credentials.service.js';
import { LoginAttemptLimiter } from './passwords/login-attempt-limiter.js';
import { PasswordsService } from './passwords/passwords.service.js';
import { SignInController } from './sign-in/sign-in.controller.js';
import { SignInService } from './sign-in/sign-in.service.js';
import { SignUpService } from './sign-in/sign-up.service.js';
import { OidcClient } from './sso/oidc-client.js';
import { SsoController } from './sso/sso.controller.js';
import { SsoService } from './sso/sso.service.js';
import { TwoFactorCodesService } from './two-factor/two-factor-codes.service.js';
import { TwoFactorController } from './two-factor/two-factor.controller.js';
import { TwoFactorService } from './two-factor/two-factor.service.js';
import { UserAuditService } from './user-audit.service.js';
import { UserFactory } from './user-factory.js';
import { User } from './user.entity.js';
import { UsersController } from './users.controller.js';
import { UsersRepository } from './users.repository.js';
import { UsersService } from './users.service.js';

/**
 * The people who use Postern, and how they sign in. Others manage them under `/v1/users`, they sign in under
 * `/api/auth`, and they look after their own account under `/api/users`.
 *
 * A user proves who they are with a password or single sign-on, and then with a second factor if they have one. That
 * starts a *login*, which the API calls a session: a row, with a short-lived JWT and a refresh token that both point at
 * it. `LoginCredentialSource` reads that row for every request, so deleting it ends the login at once.
 *
 * Postern sends no email. Invitations and password resets are one-time links, which the caller passes on.
 */
@Module({
  imports: [TenantsModule, TypeOrmModule.forFeature([User, Login, OneTimeToken])],
  controllers: [UsersController, SignInController, SsoController, AccountController, TwoFactorController],
  providers: [
    // Users and their own accounts
    UsersService,
    UsersRepository,
    UserFactory,
    UserAuditService,
    AccountService,
    CurrentUserService,
    MadeCredentialsService,
    MadeCredentialsRepository,

    // Proving who one is
    SignInService,
    SignUpService,
    PasswordsService,
    LoginAttemptLimiter,
    TwoFactorService,
    TwoFactorCodesService,
    SsoService,
    OidcClient,

    // Logins
    LoginsService,
    LoginsRepository,
    AccessTokenService,
    LoginCookieService,
    LoginCredentialSource,
    ExpiredLoginsTask,

    // One-time tokens and links
    OneTimeTokensService,
    OneTimeTokensRepository,
    PasswordLinksService,
    OperatorLinksService,
  ],
  exports: [UsersService, MadeCredentialsService, OperatorLinksService],
})
export class UsersModule {}
