import { Injectable } from '@nestjs/common';
import { type Credential, invalidKey, type Principal } from '#access';
import { DatabaseService, deleteInBatches, MINUTE, newToken, PeriodicTask, sha256 } from '#platform';
import type { SocketTokenDto } from './socket-tokens.dto.js';

export const SOCKET_TOKEN_PREFIX = 'wst_';
const TOKEN_TTL_SECONDS = 60;

const ISSUE = `
  INSERT INTO socket_tokens (token_hash, credential, expires_at)
  VALUES ($1, $2, now() + interval '${TOKEN_TTL_SECONDS} seconds')`;

const SPEND = 'DELETE FROM socket_tokens WHERE token_hash = $1 AND expires_at > now() RETURNING credential';

/** One-time tokens, with which a browser opens a socket without ever holding a key. */
@Injectable()
export class SocketTokensService {
  constructor(private readonly database: DatabaseService) {}

  async issue({ credential }: Principal): Promise<SocketTokenDto> {
    const token = newToken(SOCKET_TOKEN_PREFIX);
    await this.database.query(ISSUE, [sha256(token), credential]);
    return { token, expiresIn: TOKEN_TTL_SECONDS };
  }

  async redeem(token: string): Promise<Credential> {
    const [spent] = await this.database.query<{ credential: Credential }>(SPEND, [sha256(token)]);
    if (!spent) throw invalidKey();
    return spent.credential;
  }

  @PeriodicTask({ name: 'purge-socket-tokens', everyMs: 10 * MINUTE })
  deleteExpiredTokens(stop: AbortSignal): Promise<void> {
    return deleteInBatches(this.database, { table: 'socket_tokens', where: 'expires_at < now()' }, stop);
  }
}
