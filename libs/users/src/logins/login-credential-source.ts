import { Injectable } from '@nestjs/common';
import { type Credential, type CredentialSource, type Identity, tenantNotActive } from '#access';
import { Batcher, Settings, type Tx } from '#platform';
import { userAuthority } from '../user-authority.js';
import { UsersRepository } from '../users.repository.js';
import { AccessTokenService } from './access-token.service.js';
import { loginEnded } from './login-ended.js';
import { LoginsRepository } from './logins.repository.js';

/**
 * Authenticates every request that carries a JWT, by reading its login with the user and the tenant. Concurrent
 * look-ups share one query, and nothing is cached, so a logout or a new role holds from the next request.
 */
@Injectable()
export class LoginCredentialSource implements CredentialSource {
  readonly kinds = ['login'] as const;

  private readonly batcher = new Batcher(async (ids: string[]) => {
    const rows = await this.loginsRepository.findWithUsers([...new Set(ids)]);
    const found = new Map(rows.map((row) => [row.id, row]));
    return ids.map((id) => found.get(id));
  });

  constructor(
    private readonly settings: Settings,
    private readonly loginsRepository: LoginsRepository,
    private readonly usersRepository: UsersRepository,
    private readonly tokens: AccessTokenService,
  ) {}

  /** A JWT always has dots, and an API key never does. */
  recognises(token: string): boolean {
    return token.includes('.');
  }

  async identify(token: string): Promise<Identity> {
    return this.recheck({ id: await this.tokens.verifyAndReadLoginId(token) });
  }

  /** Reads the login by its id. So an open socket lasts as long as its login, and outlives the JWT that opened it. */
  async recheck({ id }: Pick<Credential, 'id'>): Promise<Identity> {
    const login = await this.batcher.add(id);
    if (!login) throw loginEnded();
    if (!login.working) throw tenantNotActive();
    const { role, userId, tenantIds, payerId } = login;
    const credential = { kind: 'login', id, fingerprint: id, inGrace: false } as const;
    return { ...userAuthority(login), credential, role, keyId: null, userId, tenantIds, payerId };
  }

  /** Counts the operators who can sign in. One who has only been invited does not count, as they may never accept. */
  countAdmins(tx: Tx): Promise<number> {
    return this.usersRepository.countOperatorsWhoCanSignIn(tx, { orSso: Boolean(this.settings.oidc) });
  }
}
