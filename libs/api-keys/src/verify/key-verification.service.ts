import { Injectable } from '@nestjs/common';
import { confiningAppId, type Identity, type Principal, RateLimiter, reachesTenant } from '#access';
import { isWithinRanges, normalizeIpAddress, sha256, TooManyRequestsError } from '#platform';
import { ApiKeyLookupRepository } from '../lookup/api-key-lookup.repository.js';
import { evaluateKey } from '../lookup/evaluate-key.js';
import type { KeyVerdictDto, VerifyKeyDto } from './verify.dto.js';

/**
 * Checks a key on behalf of another service that accepts Postern's keys. A valid answer counts as a use of the key,
 * also against its rate limit. A key beyond the caller's reach gets the same answer as one that does not exist.
 */
@Injectable()
export class KeyVerificationService {
  constructor(
    private readonly lookup: ApiKeyLookupRepository,
    private readonly rateLimiter: RateLimiter,
  ) {}

  async verify(caller: Principal, request: VerifyKeyDto): Promise<KeyVerdictDto> {
    const hash = sha256(request.apiKey);
    const key = await this.lookup.findByTokenHash(hash);
    const evaluation = evaluateKey(key, hash);
    if (!key || !evaluation || !isInReach(caller, evaluation.identity))
      return { valid: false, code: 'NOT_FOUND' };

    const { appId, tenantId, scopes } = evaluation.identity;
    const code = evaluation.refusal ?? (await this.checkAndCountUse(evaluation.identity, request));
    const { id: keyId, name, expiresAt } = key;
    return { valid: code === 'VALID', code, keyId, name, appId, tenantId, scopes, expiresAt };
  }

  private async checkAndCountUse(
    identity: Identity,
    { ip = '', scopes = [] }: VerifyKeyDto,
  ): Promise<KeyVerdictDto['code']> {
    const { allowedIps } = identity.limits;
    if (allowedIps.length > 0 && !isWithinRanges(normalizeIpAddress(ip), allowedIps)) return 'FORBIDDEN';
    if (!scopes.every((scope) => identity.scopes.includes(scope))) return 'INSUFFICIENT_PERMISSIONS';
    try {
      await this.rateLimiter.countUse(identity);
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
    (confiningAppId(caller) ?? appId) === appId
  );
}
