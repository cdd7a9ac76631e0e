import { Injectable } from '@nestjs/common';
import { MoreThan, Not } from 'typeorm';
import { tenantNotActive } from '#access';
import { DatabaseService, DAY, newToken, sha256, type Tx } from '#platform';
import { TENANT_STATUS_SQL } from '#tenants';
import { OneTimeToken } from '../links/one-time-token.entity.js';
import { presentProfile } from '../present-user.js';
import type { TokensDto } from '../sign-in/sign-in.dto.js';
import { auditActorOf } from '../user-authority.js';
import { User } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';
import { AccessTokenService } from './access-token.service.js';
import type { Device } from './device.js';
import { Login, LOGIN_ID } from './login.entity.js';
import { loginEnded } from './login-ended.js';

export const LOGIN_LIFETIME_MS = 30 * DAY;

/** A refresh token is its login's family token with a second one after it. */
const FAMILY_TOKEN_PATTERN = /^rt_[0-9a-f]{32}/;

export type LoginTokens = Required<TokensDto>;

/** Starts, refreshes and ends logins. */
@Injectable()
export class LoginsService {
  constructor(
    private readonly database: DatabaseService,
    private readonly usersRepository: UsersRepository,
    private readonly accessTokens: AccessTokenService,
  ) {}

  /** The user must be locked, and have proved who they are. */
  async start(tx: Tx, user: User, device: Device): Promise<LoginTokens> {
    await this.assertTenantActive(tx, user);
    const now = new Date();
    const family = newToken('rt_');
    const refreshToken = newToken(family);
    const login = {
      ...{ id: LOGIN_ID.create(), userId: user.id, ...device },
      ...{ familyHash: sha256(family), refreshHash: sha256(refreshToken) },
      ...{ refreshedAt: now, expiresAt: new Date(now.getTime() + LOGIN_LIFETIME_MS) },
    };
    await tx.insert(Login, login);
    await this.database.query('UPDATE users SET last_login_at = $2 WHERE id = $1', [user.id, now], tx);
    await this.usersRepository.record(tx, auditActorOf(user, device.ip), user, 'user.login', {
      sessionId: login.id,
    });
    return { user: presentProfile(user), ...(await this.accessTokens.sign(login)), refreshToken };
  }

  /** A token that comes twice has been copied, and nobody knows which holder is the thief: the login ends. */
  async refresh(spent: string, device: Device): Promise<LoginTokens> {
    const [family = ''] = FAMILY_TOKEN_PATTERN.exec(spent) ?? [];
    const tokens = await this.database.transaction(async (tx) => {
      const login = await tx.findOne(Login, {
        where: { familyHash: sha256(family), expiresAt: MoreThan(new Date()) },
        lock: { mode: 'pessimistic_write' },
      });
      if (!login) return undefined;
      const { id } = login;
      const user = await tx.findOneByOrFail(User, { id: login.userId });
      if (login.refreshHash !== sha256(spent)) {
        await tx.delete(Login, { id });
        await this.usersRepository.record(tx, auditActorOf(user, device.ip), user, 'user.token-reuse', {
          sessionId: id,
        });
        return undefined;
      }
      await this.assertTenantActive(tx, user);
      const refreshToken = newToken(family);
      await tx.update(
        Login,
        { id },
        { ...device, refreshHash: sha256(refreshToken), refreshedAt: new Date() },
      );
      return { user: presentProfile(user), ...(await this.accessTokens.sign(login)), refreshToken };
    });
    if (!tokens) throw loginEnded();
    return tokens;
  }

  /** Also those that await their second factor. */
  async endAll(tx: Tx, { id: userId }: User, keptId?: string): Promise<void> {
    await tx.delete(Login, { userId, ...(keptId && { id: Not(keptId) }) });
    await tx.delete(OneTimeToken, { userId, purpose: 'second-factor' });
  }

  async assertTenantActive(tx: Tx, { tenantId }: User): Promise<void> {
    const stopped = `SELECT FROM tenants tenant WHERE tenant.id = $1 AND NOT ${TENANT_STATUS_SQL.working}`;
    if ((await this.database.query(stopped, [tenantId], tx)).length > 0) throw tenantNotActive();
  }
}
