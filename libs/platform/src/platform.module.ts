import { type DynamicModule, Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DataSource } from 'typeorm';
import { Settings } from './config/settings.js';
import { dataSourceOptions } from './database/data-source-options.js';
import { DatabaseSession } from './database/database-session.js';
import { Database } from './database/database.js';
import { Extensions } from './extensions/extensions.js';
import { Readiness } from './http/readiness.js';
import { Metrics } from './metrics/metrics.js';
import { EgressGuard } from './network/egress-guard.js';
import { OutboundHttp } from './network/outbound-http.js';
import { LaneWorkers } from './queues/lane-workers.js';
import { Lanes } from './queues/lanes.js';
import { QueueBackend } from './queues/queue-backend.js';
import { QueueMonitor } from './queues/queue-monitor.js';
import { RedisConnection } from './redis/redis-connection.js';
import { Installation } from './secrets/installation.entity.js';
import { Vault } from './secrets/vault.js';
import { ChoreRunner } from './upkeep/chore-runner.js';

const SERVICES = [
  Database,
  DatabaseSession,
  Extensions,
  EgressGuard,
  OutboundHttp,
  Lanes,
  LaneWorkers,
  Metrics,
  QueueMonitor,
  Readiness,
  RedisConnection,
];

@Module({})
export class PlatformModule {
  static forRoot(settings: Settings): DynamicModule {
    return {
      module: PlatformModule,
      global: true,
      imports: [
        DiscoveryModule,
        TypeOrmModule.forRoot({ ...dataSourceOptions(settings), autoLoadEntities: true, retryAttempts: 1 }),
        TypeOrmModule.forFeature([Installation]),
      ],
      providers: [
        ...SERVICES,
        QueueBackend,
        ChoreRunner,
        { provide: Settings, useValue: settings },
        {
          provide: Vault,
          inject: [DataSource],
          useFactory: ({ manager }: DataSource) => Vault.unlock(manager, settings.secretKey),
        },
      ],
      exports: [...SERVICES, Settings, Vault],
    };
  }
}
