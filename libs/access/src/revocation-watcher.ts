import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { DomainError } from '#platform';
import { AuthenticationService } from './authentication.service.js';
import type { Principal } from './principal.js';

const RECHECK_INTERVAL_MS = 750;

interface RevocationListener {
  /** Is called after each successful check with the caller as it is now, since its scopes and reach can change. */
  onChecked(caller: Principal): void;
  /** Is called once, when the credential has stopped working. The listener should close its connection. */
  onRefused(refusal: DomainError): void;
}

/**
 * Closes the gap that long-lived connections leave: a WebSocket or an SMPP bind authenticates only once. This class
 * looks up the credentials of all open connections again on a short timer, so that a revocation closes them within two
 * seconds. The look-ups start together, so the credential sources batch them into few queries.
 */
@Injectable()
export class RevocationWatcher implements OnModuleDestroy {
  private readonly watched = new Map<RevocationListener, Principal>();
  private readonly timer = setInterval(() => void this.recheckAll(), RECHECK_INTERVAL_MS).unref();
  private isChecking = false;

  constructor(private readonly authentication: AuthenticationService) {}

  /** Watches the caller's credential until it is refused, or until the returned function is called. */
  watch(caller: Principal, listener: RevocationListener): () => void {
    this.watched.set(listener, caller);
    return () => void this.watched.delete(listener);
  }

  onModuleDestroy(): void {
    clearInterval(this.timer);
  }

  private async recheckAll(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    await Promise.all([...this.watched].map(([listener, caller]) => this.recheck(listener, caller)));
    this.isChecking = false;
  }

  private async recheck(listener: RevocationListener, caller: Principal): Promise<void> {
    try {
      const current = await this.authentication.recheck(caller);
      if (this.watched.has(listener)) listener.onChecked(current);
    } catch (error) {
      // Only a refusal closes the connection. Any other error leaves it open: while the database is down, nothing
      // can be revoked either.
      if (error instanceof DomainError && this.watched.delete(listener)) listener.onRefused(error);
    }
  }
}
