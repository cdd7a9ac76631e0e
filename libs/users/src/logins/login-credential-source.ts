import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { type Credential, type CredentialSource, type Identity, tenantNotActive } from '#access';
import { Batcher, DatabaseService, Settings, type Tx } from '#platform';
import { type EffectiveTenantStatus, TENANT_STATUS_SQL } from '#tenants';
import { userAuthority } from '../user-authority.js';
import { User } from '../user.entity.js';
import { AccessTokenService } from './access-token.service.js';
import { loginEnded } from './login-ended.js';

interface FoundLogin extends EffectiveTenantStatus, Pick<User, 'role' | 'tenantId'> {
  readonly id: string;
  readonly userId: string;
  readonly tenantIds: string[];
}

const FIND = {
  name: 'logins-by-id',
  text: `
    SELECT login.id, person.id AS "userId", person.role, person.tenant_id AS "tenantId",
      ${TENANT_STATUS_SQL.working} AS working, ${TENANT_STATUS_SQL.payerId} AS "payerId",
      CASE WHEN person.role = 'owner' THEN ${TENANT_STATUS_SQL.subtree}
        ELSE array_remove(ARRAY[tenant.id], NULL) END AS "tenantIds"
    FROM logins login
    JOIN users person ON person.id = login.user_id AND person.is_active
    LEFT JOIN tenants tenant ON tenant.id = person.tenant_id
    WHERE login.id = ANY ($1) AND login.expires_at > now()`,
};

/** The look-up behind every request that carries a JWT: batched, and never cached. */
@Injectable()
export class LoginCredentialSource implements CredentialSource {
  readonly kinds = ['login'] as const;

  private readonly batcher = new Batcher(async (ids: string[]) => {
    const rows = await this.database.query<FoundLogin>(FIND, [[...new Set(ids)]]);
    const found = new Map(rows.map((row) => [row.id, row]));
    return ids.map((id) => found.get(id));
  });

  constructor(
    private readonly settings: Settings,
    private readonly database: DatabaseService,
    private readonly tokens: AccessTokenService,
  ) {}

  recognises(token: string): boolean {
    return token.includes('.');
  }

  async identify(token: string): Promise<Identity> {
    return this.recheck({ id: await this.tokens.verifyAndReadLoginId(token) });
  }

  /** An open socket lasts as long as its login, not only as long as the token that opened it. */
  async recheck({ id }: Pick<Credential, 'id'>): Promise<Identity> {
    const login = await this.batcher.add(id);
    if (!login) throw loginEnded();
    if (!login.working) throw tenantNotActive();
    const { role, userId, tenantIds, payerId } = login;
    const credential = { kind: 'login', id, fingerprint: id, inGrace: false } as const;
    return { ...userAuthority(login), credential, role, keyId: null, userId, tenantIds, payerId };
  }

  /** An invitation that may never be accepted does not count. */
  countAdmins(tx: Tx): Promise<number> {
    const active = { role: 'operator', isActive: true } as const;
    const viaSso = this.settings.oidc ? [{ ...active, signedUp: false, lastLoginAt: Not(IsNull()) }] : [];
    return tx.countBy(User, [{ ...active, passwordHash: Not(IsNull()) }, ...viaSso]);
  }
}
