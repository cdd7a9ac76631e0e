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
import { OperatorLinks } from '../links/operator-links.js';
import { Tickets } from '../links/tickets.js';
import type { Device } from '../logins/device.js';
import { Logins, type Tokens } from '../logins/logins.js';
import { hashPassword } from '../passwords/password-hash.js';
import { UserRecords } from '../user-records.js';
import type { SetUpDto, SignInOptionsReplyDto, SignUpDto } from './sign-in.dto.js';

const SIGNUPS_A_MINUTE = 60;

export const SIGNUP_CLOSED = 'Signup is closed: ask for an invitation';
export const HAS_OPERATOR = 'An operator already exists';

/** The two ways in which people make their own account. */
@Injectable()
export class SignUp {
  constructor(
    private readonly settings: Settings,
    private readonly database: DatabaseService,
    private readonly window: SlidingWindowCounter,
    private readonly tenants: TenantsService,
    private readonly records: UserRecords,
    private readonly tickets: Tickets,
    private readonly operatorLinks: OperatorLinks,
    private readonly logins: Logins,
  ) {}

  async options(hasLoginCookie: boolean): Promise<SignInOptionsReplyDto> {
    const { oidc, signup } = this.settings;
    const needsFirstOperator = await this.operatorLinks.needsFirst();
    return {
      message: 'Ways to sign in',
      data: { sso: oidc !== undefined, signup: signup === 'open', needsFirstOperator, hasLoginCookie },
    };
  }

  async asOwner({ email, name, password }: SignUpDto, device: Device): Promise<Tokens> {
    if (this.settings.signup !== 'open') throw new ForbiddenError('signup_closed', SIGNUP_CLOSED);
    const hit = await this.window.hit(`signups:${clientNetwork(device.ip)}`, SIGNUPS_A_MINUTE, MINUTE);
    if (!hit.allowed) throw new TooManyRequestsError('rate_limited', hit.freesInMs / 1000);
    const fields = { email, name, passwordHash: await hashPassword(password), signedUp: true };
    return this.database.transaction(async (tx) => {
      const { tenantId } = await this.tenants.create(SYSTEM, { name }, tx);
      const user = await this.records.insert(tx, device.ip, { ...fields, role: 'owner', tenantId });
      return this.logins.start(tx, user, device);
    });
  }

  async asFirstOperator({ token, email, name, password }: SetUpDto, device: Device): Promise<Tokens> {
    await this.tickets.assertGood('setup', token);
    const fields = { email, name, passwordHash: await hashPassword(password) };
    return this.database.transaction(async (tx) => {
      await this.database.lock(tx, 'first-operator');
      await this.tickets.spend(tx, 'setup', token);
      if (!(await this.operatorLinks.needsFirst(tx))) throw new ConflictError('has_operator', HAS_OPERATOR);
      const user = await this.records.insert(tx, device.ip, { ...fields, role: 'operator', tenantId: null });
      return this.logins.start(tx, user, device);
    });
  }
}
