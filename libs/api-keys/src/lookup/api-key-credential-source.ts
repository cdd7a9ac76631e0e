import { Injectable } from '@nestjs/common';
import { type Credential, type CredentialSource, type Identity, invalidKey, tenantNotActive } from '#access';
import { MINUTE, sha256, type Tx, VaultService } from '#platform';
import { ApiKeyLookupRepository, type FoundKey } from './api-key-lookup.repository.js';
import { evaluateKey } from './evaluate-key.js';

/**
 * Authenticates API keys, by any of their secrets. `ApiKeyLookupRepository` reads the key,
 * `evaluateKey` decides whether it works, and this class turns the answer into an `Identity` or an error.
 */
@Injectable()
export class ApiKeyCredentialSource implements CredentialSource {
  readonly kinds = ['app-key', 'personal-key'] as const;

  constructor(
    private readonly lookup: ApiKeyLookupRepository,
    private readonly vault: VaultService,
  ) {}

  /** A login's JWT always has dots, and an API key never does. */
  recognises(token: string): boolean {
    return !token.includes('.');
  }

  async identify(token: string): Promise<Identity> {
    const hash = sha256(token);
    return this.acceptKey(await this.lookup.findByTokenHash(hash), hash);
  }

  /** Authenticates an SMPP bind by its system id and password. */
  async identifyBind(systemId: string, secret: string): Promise<Identity> {
    return this.acceptKey(await this.lookup.findBySystemId(systemId), this.vault.digest(secret));
  }

  /** Authenticates a Twilio client by its auth token. */
  async identifyTwilioToken(authToken: string): Promise<Identity> {
    const hash = sha256(authToken);
    return this.acceptKey(await this.lookup.findByTwilioTokenHash(hash), hash);
  }

  /** Returns whom a key stands for now, for what Postern does in its name with no request, such as sending a reply. */
  async identifyById(id: string): Promise<Identity> {
    const key = await this.lookup.findById(id);
    return this.acceptKey(key, key?.tokenHash ?? '');
  }

  /** Checks the key of an open connection again. This counts as use, so it keeps `lastUsedAt` current. */
  async recheck({ id, fingerprint }: Credential): Promise<Identity> {
    return this.acceptKey(await this.lookup.findById(id), fingerprint);
  }

  countAdmins(tx: Tx): Promise<number> {
    return this.lookup.countAdmins(tx);
  }

  /** A disabled or expired key gets the same error as a wrong one. `lastUsedAt` is written at most once a minute. */
  private async acceptKey(key: FoundKey | undefined, fingerprint: string): Promise<Identity> {
    const evaluation = evaluateKey(key, fingerprint);
    if (evaluation?.refusal === 'TENANT_NOT_ACTIVE') throw tenantNotActive();
    if (!key || !evaluation || evaluation.refusal) throw invalidKey();
    if ((key.lastUsedAt?.getTime() ?? 0) + MINUTE <= Date.now()) await this.lookup.markUsed(key.id);
    return evaluation.identity;
  }
}
