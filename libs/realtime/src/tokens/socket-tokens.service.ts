import { Injectable } from '@nestjs/common';
import { type Credential, invalidKey, type Principal } from '#access';
import { MINUTE, newToken, PeriodicTask, sha256 } from '#platform';
import type { SocketTokenDto } from './socket-tokens.dto.js';
import { SocketTokensRepository, TOKEN_TTL_SECONDS } from './socket-tokens.repository.js';

export const SOCKET_TOKEN_PREFIX = 'wst_';

/**
 * Issues short-lived, one-time tokens for `/ws`. A customer's server asks for one with its API key and passes
 * it to a browser, which can then open a socket without ever holding the key.
 */
@Injectable()
export class SocketTokensService {
  constructor(private readonly tokens: SocketTokensRepository) {}

  async issue({ credential }: Principal): Promise<SocketTokenDto> {
    const token = newToken(SOCKET_TOKEN_PREFIX);
    await this.tokens.insert(sha256(token), credential);
    return { token, expiresIn: TOKEN_TTL_SECONDS };
  }

  /**
   * Uses up a token, and returns the credential that it stands for. The caller must check that credential
   * again.
   */
  async redeem(token: string): Promise<Credential> {
    const credential = await this.tokens.take(sha256(token));
    if (!credential) throw invalidKey();
    return credential;
  }

  @PeriodicTask({ name: 'purge-socket-tokens', everyMs: 10 * MINUTE })
  deleteExpiredTokens(stop: AbortSignal): Promise<void> {
    return this.tokens.deleteExpired(stop);
  }
}
