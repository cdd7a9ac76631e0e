import { Injectable } from '@nestjs/common';
import { HOUR, PeriodicTask } from '#platform';
import { OneTimeTokensRepository } from './links/one-time-tokens.repository.js';
import { LoginsRepository } from './logins/logins.repository.js';

/** Deletes expired logins and one-time tokens. They stop working when they expire, so this only frees their rows. */
@Injectable()
export class ExpiredLoginsTask {
  constructor(
    private readonly loginsRepository: LoginsRepository,
    private readonly tokensRepository: OneTimeTokensRepository,
  ) {}

  @PeriodicTask({ name: 'Forgetting expired logins and links', everyMs: HOUR })
  async deleteExpired(stop: AbortSignal): Promise<void> {
    await this.loginsRepository.deleteExpired(stop);
    await this.tokensRepository.deleteExpired(stop);
  }
}
