import { Injectable } from '@nestjs/common';
import { App } from '#apps';
import { DatabaseService } from '#platform';

@Injectable()
export class AdminAppsRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns the active admin apps of every tenant, oldest first. */
  findActive(): Promise<App[]> {
    return this.database.manager.find(App, {
      where: { role: 'admin', isActive: true },
      order: { createdAt: 'ASC' },
    });
  }
}
