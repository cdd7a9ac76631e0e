import { Injectable } from '@nestjs/common';
import { DatabaseSession, ForbiddenError, type HeldLock, Settings } from '#platform';

interface BindSlot {
  /** Takes a slot again if the database has restarted. Throws if that fails. */
  ensureHeld(): Promise<void>;
}

/** Counts a key's binds across all processes. Each holds a database lock, so a dead process's binds do not count. */
@Injectable()
export class BindLimiter {
  constructor(
    private readonly databaseSession: DatabaseSession,
    private readonly settings: Settings,
  ) {}

  /** Holds one of the key's slots until `ended` aborts. */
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
