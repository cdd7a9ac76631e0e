import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { DomainError } from '#platform';
import { AuthenticationService } from './authentication.service.js';
import type { Principal } from './principal.js';

const RECHECK_INTERVAL_MS = 750;

interface RevocationListener {
  /** The caller as it stands now, since its scopes and reach can change. */
  onChecked(caller: Principal): void;
  onRefused(refusal: DomainError): void;
}

/** Looks up the credentials of all open sockets together, so that a revocation closes them within 2 s. */
@Injectable()
export class RevocationWatcher implements OnModuleDestroy {
  private readonly watched = new Map<RevocationListener, Principal>();
  private readonly timer = setInterval(() => void this.recheckAll(), RECHECK_INTERVAL_MS).unref();
  private isChecking = false;

  constructor(private readonly authentication: AuthenticationService) {}

  /** Watches until the credential is refused or the returned function is called. */
  watch(caller: Principal, watcher: RevocationListener): () => void {
    this.watched.set(watcher, caller);
    return () => void this.watched.delete(watcher);
  }

  onModuleDestroy(): void {
    clearInterval(this.timer);
  }

  private async recheckAll(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    await Promise.all([...this.watched].map(([watcher, caller]) => this.recheck(watcher, caller)));
    this.isChecking = false;
  }

  private async recheck(watcher: RevocationListener, caller: Principal): Promise<void> {
    try {
      const current = await this.authentication.recheck(caller);
      if (this.watched.has(watcher)) watcher.onChecked(current);
    } catch (error) {
      // While the database is down nothing can be revoked, so any other error leaves the socket open.
      if (error instanceof DomainError && this.watched.delete(watcher)) watcher.onRefused(error);
    }
  }
}
