import { Injectable } from '@nestjs/common';
import { SlidingWindowCounter, SYSTEM } from '#access';
import {
  clientNetwork,
  ConflictError,
  DatabaseService,
  ForbiddenError,
  MINUTE,
  Settings,
  TooManyRequestsError,
} from '#platform';
import { TenantsService } from '#tenants';
import { OneTimeTokensService } from '../links/one-time-tokens.service.js';
import { OperatorLinksService } from '../links/operator-links.service.js';
import type { Device } from '../logins/device.js';
import { LoginsService, type LoginTokens } from '../logins/logins.service.js';
import { hashPassword } from '../passwords/password-hash.js';
import { UserFactory } from '../user-factory.js';
import type { SetUpDto, SignInOptionsReplyDto, SignUpDto } from './sign-in.dto.js';

const MAX_SIGNUPS_PER_MINUTE = 60;

export const SIGNUP_CLOSED = 'Signup is closed: ask for an invitation';
export const HAS_OPERATOR = 'An operator already exists';

/**
 * The two ways in which people make their own account: open signup, which makes them the owner of a new tenant, and the
 * setup link that the server prints, which makes them the first operator.
 */
@Injectable()
export class SignUpService {
  constructor(
    private readonly settings: Settings,
    private readonly database: DatabaseService,
    private readonly windowCounter: SlidingWindowCounter,
    private readonly tenants: TenantsService,
    private readonly userFactory: UserFactory,

    private readonly oneTimeTokens: OneTimeTokensService,
    private readonly operatorLinks: OperatorLinksService,
    private readonly logins: LoginsService,
  ) {}

  async getSignInOptions(hasLoginCookie: boolean): Promise<SignInOptionsReplyDto> {
    const { oidc, signup } = this.settings;
    const needsFirstOperator = await this.operatorLinks.needsFirstOperator();
    return {
      message: 'Ways to sign in',
      data: { sso: oidc !== undefined, signup: signup === 'open', needsFirstOperator, hasLoginCookie },
    };
  }

  async signUpOwner({ email, name, password }: SignUpDto, device: Device): Promise<LoginTokens> {
    if (this.settings.signup !== 'open') throw new ForbiddenError('signup_closed', SIGNUP_CLOSED);
    const hit = await this.windowCounter.hit(
      `signups:${clientNetwork(device.ip)}`,
      MAX_SIGNUPS_PER_MINUTE,
      MINUTE,
    );
    if (!hit.allowed) throw new TooManyRequestsError('rate_limited', hit.freesInMs / 1000);
    const fields = { email, name, passwordHash: await hashPassword(password), signedUp: true };
    return this.database.transaction(async (tx) => {
      const { tenantId } = await this.tenants.create(SYSTEM, { name }, tx);
      const user = await this.userFactory.createOwnAccount(tx, device.ip, {
        ...fields,
        role: 'owner',
        tenantId,
      });
      return this.logins.start(tx, user, device);
    });
  }

  async setUpFirstOperator({ token, email, name, password }: SetUpDto, device: Device): Promise<LoginTokens> {
    await this.oneTimeTokens.assertValid('setup', token);
    const fields = { email, name, passwordHash: await hashPassword(password) };
    return this.database.transaction(async (tx) => {
      await this.database.lock(tx, 'first-operator');
      await this.oneTimeTokens.spend(tx, 'setup', token);
      if (!(await this.operatorLinks.needsFirstOperator(tx)))
        throw new ConflictError('has_operator', HAS_OPERATOR);
      const user = await this.userFactory.createOwnAccount(tx, device.ip, {
        ...fields,
        role: 'operator',
        tenantId: null,
      });
      return this.logins.start(tx, user, device);
    });
  }
}
