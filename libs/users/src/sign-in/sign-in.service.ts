import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';
import { Tickets } from '../links/tickets.js';
import type { Device } from '../logins/device.js';
import { Logins, type Tokens } from '../logins/logins.js';
import { Guesses } from '../passwords/guesses.js';
import { Passwords, wrongLogin } from '../passwords/passwords.js';
import { Codes } from '../two-factor/codes.js';
import { UserRecords } from '../user-records.js';
import { User } from '../user.entity.js';
import type { LogInDto, VerificationDto } from './sign-in.dto.js';

/** A login, or the first half of one. */
export type Admission = Tokens | VerificationDto;

@Injectable()
export class SignIn {
  constructor(
    private readonly database: DatabaseService,
    private readonly records: UserRecords,
    private readonly passwords: Passwords,
    private readonly guesses: Guesses,
    private readonly codes: Codes,
    private readonly tickets: Tickets,
    private readonly logins: Logins,
  ) {}

  async withPassword({ email, password }: LogInDto, device: Device): Promise<Admission> {
    const { id, passwordHash } = await this.passwords.identify(email, password, device.ip);
    return this.database.transaction(async (tx) => {
      const user = await this.records.lock(tx, id);
      if (!user.isActive || user.passwordHash !== passwordHash) throw wrongLogin();
      return this.admit(tx, user, device);
    });
  }

  /** For a locked user who has passed a first factor. */
  async admit(tx: Tx, user: User, device: Device): Promise<Admission> {
    if (!user.twoFactorEnabled) return this.logins.start(tx, user, device);
    await this.logins.assertTenantWorks(tx, user);
    return { verificationToken: (await this.tickets.issue(tx, 'second-factor', { userId: user.id })).token };
  }

  /** A wrong code rolls everything back, so the token is good for another try. */
  async withCode(verificationToken: string, code: string, device: Device): Promise<Tokens> {
    const id = await this.tickets.userIdOf('second-factor', verificationToken);
    const { email } = await this.database.manager.findOneByOrFail(User, { id });
    return this.guesses.limit({ factor: 'code', email, ip: device.ip }, () =>
      this.database.transaction(async (tx) => {
        const user = await this.records.lock(tx, id);
        await this.tickets.spend(tx, 'second-factor', verificationToken);
        return this.logins.start(tx, await this.codes.spend(tx, user, code, 'code'), device);
      }),
    );
  }
}
