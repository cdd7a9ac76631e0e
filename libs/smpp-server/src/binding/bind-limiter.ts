import { Injectable } from '@nestjs/common';
import { DatabaseSession, ForbiddenError, type HeldLock, Settings } from '#platform';

interface BindSlot {
  /** Takes a slot again if the lock was lost, as when the database restarts. Throws if that fails. */
  ensureHeld(): Promise<void>;
}

/**
 * Limits an API key to `SMPP_MAX_BINDS` binds across all processes. Each bind holds one of the key's numbered slots,
 * which is a database lock, so the binds of a process that has died do not count.
 */
@Injectable()
export class BindLimiter {
  constructor(
    private readonly databaseSession: DatabaseSession,
    private readonly settings: Settings,
  ) {}

  /** Takes one of the key's slots and holds it until `ended` aborts. Throws `ForbiddenError` if none is free. */
  async acquireSlot(keyId: string, ended: AbortSignal): Promise<BindSlot> {
    let held = this.lockFreeSlot(keyId, ended);
    await held;
    return {
      ensureHeld: async () => {
        held = held.then((lock) =>
          lock.lost.aborted && !ended.aborted ? this.lockFreeSlot(keyId, ended) : lock,
        );
        await held;
      },
    };
  }

  private async lockFreeSlot(keyId: string, ended: AbortSignal): Promise<HeldLock> {
    const { smppMaxBinds } = this.settings;
    for (let slot = 0; slot < smppMaxBinds; slot++) {
      const lock = await this.databaseSession.tryLock(`smpp-bind:${keyId}:${slot}`);
      if (!lock) continue;
      if (ended.aborted) await lock.release();
      else ended.addEventListener('abort', () => void lock.release(), { signal: lock.lost });
      return lock;
    }
    throw new ForbiddenError(
      'too_many_binds',
      `Key ${keyId} has ${smppMaxBinds} binds already (SMPP_MAX_BINDS)`,
    );
  }
}
