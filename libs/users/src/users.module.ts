import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { AccountController } from './account/account.controller.js';
import { AccountService } from './account/account.service.js';
import { ExpiredLoginsTask } from './expired-logins.task.js';
import { OneTimeToken } from './links/one-time-token.entity.js';
import { OneTimeTokensService } from './links/one-time-tokens.service.js';
import { OperatorLinksService } from './links/operator-links.service.js';
import { PasswordLinksService } from './links/password-links.service.js';
import { AccessTokenService } from './logins/access-token.service.js';
import { LoginCookieService } from './logins/login-cookie.service.js';
import { LoginCredentialSource } from './logins/login-credential-source.js';
import { Login } from './logins/login.entity.js';
import { LoginsService } from './logins/logins.service.js';
import { MadeCredentialsRepository } from './made-credentials/made-credentials.repository.js';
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
import { User } from './user.entity.js';
import { UsersController } from './users.controller.js';
import { UsersRepository } from './users.repository.js';
import { UsersService } from './users.service.js';

@Module({
  imports: [TenantsModule, TypeOrmModule.forFeature([User, Login, OneTimeToken])],
  controllers: [UsersController, SignInController, SsoController, AccountController, TwoFactorController],
  providers: [
    ...[UsersService, UsersRepository, AccountService, MadeCredentialsRepository, ExpiredLoginsTask],
    ...[OneTimeTokensService, PasswordLinksService, OperatorLinksService],
    ...[LoginsService, AccessTokenService, LoginCookieService, LoginCredentialSource],
    ...[
      SignInService,
      SignUpService,
      PasswordsService,
      LoginAttemptLimiter,
      TwoFactorService,
      TwoFactorCodesService,
      SsoService,
      OidcClient,
    ],
  ],
  exports: [UsersService, MadeCredentialsRepository, OperatorLinksService],
})
export class UsersModule {}
