import { Injectable } from '@nestjs/common';
import type { Credential } from '#access';
import { DatabaseService, deleteInBatches } from '#platform';

export const TOKEN_TTL_SECONDS = 60;

const INSERT_TOKEN = `
  INSERT INTO socket_tokens (token_hash, credential, expires_at)
  VALUES ($1, $2, now() + interval '${TOKEN_TTL_SECONDS} seconds')`;

const DELETE_UNEXPIRED_TOKEN =
  'DELETE FROM socket_tokens WHERE token_hash = $1 AND expires_at > now() RETURNING credential';

@Injectable()
export class SocketTokensRepository {
  constructor(private readonly database: DatabaseService) {}

  async insert(tokenHash: string, credential: Credential): Promise<void> {
    await this.database.query(INSERT_TOKEN, [tokenHash, credential]);
  }

  /** Deletes an unexpired token and returns its credential. It is one statement, so a token works only once. */
  async take(tokenHash: string): Promise<Credential | undefined> {
    const [token] = await this.database.query<{ credential: Credential }>(DELETE_UNEXPIRED_TOKEN, [
      tokenHash,
    ]);
    return token?.credential;
  }

  deleteExpired(stop: AbortSignal): Promise<void> {
    return deleteInBatches(this.database, { table: 'socket_tokens', where: 'expires_at < now()' }, stop);
  }
}
