import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { LastAdminPolicy, type Principal } from '#access';
import { App, appsManagedBy, auditedUnder } from '#apps';
import { AuditService, type Change } from '#audit';
import { ConflictError, DatabaseService, NotFoundError, type Tx } from '#platform';
import { ApiKey, type AppKey } from './api-key.entity.js';

/** Reads and writes the keys of apps. Changes to one app's keys take turns, so that each is judged against the last. */
@Injectable()
export class ApiKeysRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly lastAdminPolicy: LastAdminPolicy,
    private readonly audit: AuditService,
  ) {}

  async find(caller: Principal, id: string, tx = this.database.manager): Promise<AppKey> {
    const key = await tx.findOne(ApiKey, {
      where: { id, app: appsManagedBy(caller) },
      relations: { app: true },
    });
    if (!key?.app) throw new NotFoundError('API key');
    return { ...key, app: key.app };
  }

  async withApps(keys: ApiKey[]): Promise<AppKey[]> {
    const apps = await this.database.manager.findBy(App, { id: In(keys.map(({ appId }) => appId)) });
    return keys.flatMap((key) => apps.filter(({ id }) => id === key.appId).map((app) => ({ ...key, app })));
  }

  change<Result>(
    caller: Principal,
    keyId: string,
    work: (tx: Tx, key: AppKey) => Promise<Result>,
  ): Promise<Result> {
    return this.database.transaction(async (tx) => {
      const { app } = await this.find(caller, keyId, tx);
      await this.database.lock(tx, `keys:${app.id}`);
      return work(tx, await this.find(caller, keyId, tx));
    });
  }

  async save(
    tx: Tx,
    caller: Principal,
    { id, app }: AppKey,
    action: Change['action'],
    changes: Partial<Omit<ApiKey, 'app'>>,
  ): Promise<void> {
    const write = (): Promise<unknown> => tx.update(ApiKey, { id }, { ...changes, updatedAt: new Date() });
    await (app.role === 'admin' ? this.lastAdminPolicy.protect(tx, write) : write());
    await this.audit.record(tx, caller, { action, targetId: id, ...auditedUnder(app), details: changes });
  }
}

export function assertNotRevoked({ revokedAt }: ApiKey): void {
  if (revokedAt) throw new ConflictError('key_revoked', 'This key has been revoked');
}
