import { Injectable } from '@nestjs/common';
import { confiningApp, type Identity, type Principal, RateLimiter, reachesTenant } from '#access';
import { isWithinRanges, plainAddress, sha256, TooManyRequestsError } from '#platform';
import { ApiKeyLookupRepository } from '../lookup/api-key-lookup.repository.js';
import { evaluateKey } from '../lookup/evaluate-key.js';
import type { KeyVerdictDto, VerifyKeyDto } from './verify.dto.js';

/** Judges a key for another service. A valid one has been used, and that counts against its rate limit. */
@Injectable()
export class KeyVerificationService {
  constructor(
    private readonly lookup: ApiKeyLookupRepository,
    private readonly rateLimiter: RateLimiter,
  ) {}

  async verify(caller: Principal, request: VerifyKeyDto): Promise<KeyVerdictDto> {
    const hash = sha256(request.apiKey);
    const key = await this.lookup.findByTokenHash(hash);
    const verdict = evaluateKey(key, hash);
    if (!key || !verdict || !isInReach(caller, verdict.identity)) return { valid: false, code: 'NOT_FOUND' };

    const { appId, tenantId, scopes } = verdict.identity;
    const code = verdict.refusal ?? (await this.checkAndCountUse(verdict.identity, request));
    const { id: keyId, name, expiresAt } = key;
    return { valid: code === 'VALID', code, keyId, name, appId, tenantId, scopes, expiresAt };
  }

  private async checkAndCountUse(
    identity: Identity,
    { ip = '', scopes = [] }: VerifyKeyDto,
  ): Promise<KeyVerdictDto['code']> {
    const { allowedIps } = identity.limits;
    if (allowedIps.length > 0 && !isWithinRanges(plainAddress(ip), allowedIps)) return 'FORBIDDEN';
    if (!scopes.every((scope) => identity.scopes.includes(scope))) return 'INSUFFICIENT_PERMISSIONS';
    try {
      await this.rateLimiter.count(identity);
    } catch (error) {
      if (error instanceof TooManyRequestsError) return 'RATE_LIMITED';
      throw error;
    }
    await this.lookup.markUsed(identity.credential.id);
    return 'VALID';
  }
}

function isInReach(caller: Principal, { isAdmin, tenantId, appId }: Identity): boolean {
  return (
    (caller.isAdmin || !isAdmin) &&
    reachesTenant(caller, tenantId) &&
    (confiningApp(caller) ?? appId) === appId
  );
}
