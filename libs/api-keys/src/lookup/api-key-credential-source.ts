import { Injectable } from '@nestjs/common';
import { type Credential, type CredentialSource, type Identity, invalidKey, tenantNotActive } from '#access';
import { MINUTE, sha256, type Tx, VaultService } from '#platform';
import { ApiKeyLookupRepository, type FoundKey } from './api-key-lookup.repository.js';
import { judgeKey } from './judge-key.js';

@Injectable()
export class ApiKeyCredentialSource implements CredentialSource {
  readonly kinds = ['app-key', 'personal-key'] as const;

  constructor(
    private readonly lookup: ApiKeyLookupRepository,
    private readonly vault: VaultService,
  ) {}

  /** A login's JWT has dots, and no key has. */
  recognises(token: string): boolean {
    return !token.includes('.');
  }

  async identify(token: string): Promise<Identity> {
    const hash = sha256(token);
    return this.use(await this.lookup.byTokenHash(hash), hash);
  }

  async identifyBind(systemId: string, secret: string): Promise<Identity> {
    return this.use(await this.lookup.bySystemId(systemId), this.vault.digest(secret));
  }

  /** An open socket counts as use. */
  async recheck({ id, fingerprint }: Credential): Promise<Identity> {
    return this.use(await this.lookup.byId(id), fingerprint);
  }

  countAdmins(tx: Tx): Promise<number> {
    return this.lookup.countAdmins(tx);
  }

  private async use(key: FoundKey | undefined, fingerprint: string): Promise<Identity> {
    const verdict = judgeKey(key, fingerprint);
    if (verdict?.fault === 'TENANT_NOT_ACTIVE') throw tenantNotActive();
    if (!key || !verdict || verdict.fault) throw invalidKey();
    if ((key.lastUsedAt?.getTime() ?? 0) + MINUTE <= Date.now()) await this.lookup.markUsed(key.id);
    return verdict.identity;
  }
}
