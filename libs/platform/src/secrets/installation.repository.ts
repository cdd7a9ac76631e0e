import type { EntityManager } from 'typeorm';

/** Reads and writes the single `installation` row. It is used before Nest has started, so it is built with `new`. */
export class InstallationRepository {
  constructor(private readonly manager: EntityManager) {}

  /** Stores the candidate if the database has no digest key yet, and returns the one that is stored. Both are encrypted. */
  async findOrInsertDigestKey(candidate: string): Promise<string> {
    // The update changes nothing. It is there because RETURNING gives no row after DO NOTHING.
    const [{ sealed }] = await this.manager.query<[{ sealed: string }]>(
      `INSERT INTO installation (id, digest_key) VALUES (1, $1)
       ON CONFLICT (id) DO UPDATE SET id = 1 RETURNING digest_key AS sealed`,
      [candidate],
    );
    return sealed;
  }
}
