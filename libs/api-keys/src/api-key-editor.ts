import { Injectable } from '@nestjs/common';
import { LastAdminPolicy, type Principal } from '#access';
import { auditScopeOf } from '#apps';
import { AuditService, type AuditedChange } from '#audit';
import { ConflictError, DatabaseService, NotFoundError, type Tx } from '#platform';
import { ApiKey, type AppKey } from './api-key.entity.js';
import { ApiKeysRepository, type KeyChanges } from './api-keys.repository.js';

/**
 * The steps that every change to an app's key shares: find the key in the caller's reach, take its app's lock, store
 * the change and audit it. The service that calls it decides whether the caller is strong enough for the change.
 */
@Injectable()
export class ApiKeyEditor {
  constructor(
    private readonly database: DatabaseService,
    private readonly keysRepository: ApiKeysRepository,
    private readonly lastAdminPolicy: LastAdminPolicy,
    private readonly audit: AuditService,
  ) {}

  /** Returns a key of an app that the caller may manage, or throws a 404. */
  async findManaged(caller: Principal, keyId: string, tx?: Tx): Promise<AppKey> {
    const key = await this.keysRepository.findManaged(caller, keyId, tx);
    if (!key) throw new NotFoundError('API key');
    return key;
  }

  /**
   * Runs a change in a transaction that holds the lock on the app's keys. The key is read once to learn its app, and
   * again under the lock, so that each change is checked against what the one before it left.
   */
  withLockedKey<Result>(
    caller: Principal,
    keyId: string,
    work: (tx: Tx, key: AppKey) => Promise<Result>,
  ): Promise<Result> {
    return this.database.transaction(async (tx) => {
      const { app } = await this.findManaged(caller, keyId, tx);
      await this.keysRepository.lockKeysOf(tx, app.id);
      return work(tx, await this.findManaged(caller, keyId, tx));
    });
  }

  /**
   * Stores the changes, unless they would remove the last working admin credential. They are copied into the audit log,
   * so they must hold no secret.
   */
  async save(
    tx: Tx,
    caller: Principal,
    { id, app }: AppKey,
    action: AuditedChange['action'],
    changes: KeyChanges,
  ): Promise<void> {
    const write = (): Promise<void> =>
      this.keysRepository.update(tx, id, { ...changes, updatedAt: new Date() });
    await (app.role === 'admin' ? this.lastAdminPolicy.protect(tx, write) : write());
    await this.audit.record(tx, caller, { action, targetId: id, ...auditScopeOf(app), details: changes });
  }
}

export function assertNotRevoked({ revokedAt }: ApiKey): void {
  if (revokedAt) throw new ConflictError('key_revoked', 'This key has been revoked');
}
