import { Injectable } from '@nestjs/common';
import { type Credential, type CredentialSource, type Identity, invalidKey, tenantNotActive } from '#access';
import { MINUTE, sha256, type Tx, VaultService } from '#platform';
import { ApiKeyLookupRepository, type FoundKey } from './api-key-lookup.repository.js';
import { evaluateKey } from './evaluate-key.js';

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
    return this.acceptKey(await this.lookup.findByTokenHash(hash), hash);
  }

  async identifyBind(systemId: string, secret: string): Promise<Identity> {
    return this.acceptKey(await this.lookup.findBySystemId(systemId), this.vault.digest(secret));
  }

  /** An open socket counts as use. */
  async recheck({ id, fingerprint }: Credential): Promise<Identity> {
    return this.acceptKey(await this.lookup.findById(id), fingerprint);
  }

  countAdmins(tx: Tx): Promise<number> {
    return this.lookup.countAdmins(tx);
  }

  private async acceptKey(key: FoundKey | undefined, fingerprint: string): Promise<Identity> {
    const verdict = evaluateKey(key, fingerprint);
    if (verdict?.refusal === 'TENANT_NOT_ACTIVE') throw tenantNotActive();
    if (!key || !verdict || verdict.refusal) throw invalidKey();
    if ((key.lastUsedAt?.getTime() ?? 0) + MINUTE <= Date.now()) await this.lookup.markUsed(key.id);
    return verdict.identity;
  }
}
