import { Injectable } from '@nestjs/common';
import { tenantNotActive } from '#access';
import { DatabaseService, DAY, newToken, sha256, type Tx } from '#platform';
import { OneTimeTokensRepository } from '../links/one-time-tokens.repository.js';
import { presentProfile } from '../present-user.js';
import type { TokensDto } from '../sign-in/sign-in.dto.js';
import { UserAuditService } from '../user-audit.service.js';
import { auditActorOf } from '../user-authority.js';
import { User } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';
import { AccessTokenService } from './access-token.service.js';
import type { Device } from './device.js';
import { loginEnded } from './login-ended.js';
import { LOGIN_ID } from './login.entity.js';
import { LoginsRepository } from './logins.repository.js';

export const LOGIN_LIFETIME_MS = 30 * DAY;

/** A refresh token has two random halves. The first, the family token, is the same in all the tokens of one login. */
const FAMILY_TOKEN_PATTERN = /^rt_[0-9a-f]{32}/;

export type LoginTokens = Required<TokensDto>;

/** Starts, refreshes and ends logins. Each refresh replaces the refresh token, so a stolen one can be detected. */
@Injectable()
export class LoginsService {
  constructor(
    private readonly database: DatabaseService,
    private readonly loginsRepository: LoginsRepository,
    private readonly usersRepository: UsersRepository,
    private readonly tokensRepository: OneTimeTokensRepository,
    private readonly userAudit: UserAuditService,

    private readonly accessTokens: AccessTokenService,
  ) {}

  /** Starts a login for a user who has proved who they are. The transaction must hold the user's lock. */
  async start(tx: Tx, user: User, device: Device): Promise<LoginTokens> {
    await this.assertTenantActive(tx, user);
    const now = new Date();
    const family = newToken('rt_');
    const refreshToken = newToken(family);
    const login = {
      id: LOGIN_ID.create(),
      userId: user.id,
      ...device,
      familyHash: sha256(family),
      refreshHash: sha256(refreshToken),
      refreshedAt: now,
      expiresAt: new Date(now.getTime() + LOGIN_LIFETIME_MS),
    };
    await this.loginsRepository.insert(tx, login);
    await this.usersRepository.setLastLoginAt(tx, user.id, now);
    await this.userAudit.record(tx, auditActorOf(user, device.ip), user, 'user.login', {
      sessionId: login.id,
    });
    return { user: presentProfile(user), ...(await this.accessTokens.sign(login)), refreshToken };
  }

  /**
   * Trades a refresh token for new tokens. A token that is presented twice has been copied, and nobody can tell which
   * of its holders is the thief, so the login ends for both.
   */
  async refresh(presentedToken: string, device: Device): Promise<LoginTokens> {
    const [family = ''] = FAMILY_TOKEN_PATTERN.exec(presentedToken) ?? [];
    const tokens = await this.database.transaction(async (tx) => {
      const login = await this.loginsRepository.findAndLockByFamilyHash(tx, sha256(family));
      if (!login) return undefined;
      const { id } = login;
      const user = await this.usersRepository.getById(login.userId, tx);
      if (login.refreshHash !== sha256(presentedToken)) {
        await this.loginsRepository.deleteOne(tx, user.id, id);
        await this.userAudit.record(tx, auditActorOf(user, device.ip), user, 'user.token-reuse', {
          sessionId: id,
        });
        return undefined;
      }
      await this.assertTenantActive(tx, user);
      const refreshToken = newToken(family);
      await this.loginsRepository.updateAfterRefresh(tx, id, sha256(refreshToken), device);
      return { user: presentProfile(user), ...(await this.accessTokens.sign(login)), refreshToken };
    });
    // This is thrown after the commit. Throwing inside would roll back the deletion of a login whose token was reused.
    if (!tokens) throw loginEnded();
    return tokens;
  }

  /** Ends all the user's logins except `keptLoginId`, and cancels the sign-ins that are waiting for a second factor. */
  async endAll(tx: Tx, { id: userId }: User, keptLoginId?: string): Promise<void> {
    await this.loginsRepository.deleteByUser(tx, userId, keptLoginId);
    await this.tokensRepository.deleteByUserAndPurpose(tx, userId, 'second-factor');
  }

  async assertTenantActive(tx: Tx, { tenantId }: User): Promise<void> {
    if (await this.usersRepository.isTenantStopped(tx, tenantId)) throw tenantNotActive();
  }
}
