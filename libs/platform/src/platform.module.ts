import { type DynamicModule, Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DataSource } from 'typeorm';
import { Settings } from './config/settings.js';
import { dataSourceOptions } from './database/data-source-options.js';
import { DatabasePool } from './database/database-pool.js';
import { DatabaseSession } from './database/database-session.js';
import { DatabaseService } from './database/database.service.js';
import { PartitionService } from './database/partitions/partition.service.js';
import { ReadinessRepository } from './http/readiness.repository.js';
import { ReadinessService } from './http/readiness.service.js';
import { MetricsRegistry } from './metrics/metrics-registry.js';
import { EgressGuard } from './network/egress-guard.js';
import { OutboundHttpClient } from './network/outbound-http-client.js';
import { LaneProcessor } from './queues/lane-processor.js';
import { LaneQueueService } from './queues/lane-queue.service.js';
import { QueueBackend } from './queues/queue-backend.js';
import { QueueMonitor } from './queues/queue-monitor.js';
import { RedisConnection } from './redis/redis-connection.js';
import { Installation } from './secrets/installation.entity.js';
import { VaultService } from './secrets/vault.service.js';
import { PeriodicTaskRunner } from './tasks/periodic-task-runner.js';

const SERVICES = [
  DatabaseService,
  DatabaseSession,
  EgressGuard,
  OutboundHttpClient,
  LaneQueueService,
  LaneProcessor,
  MetricsRegistry,
  PartitionService,
  PeriodicTaskRunner,
  QueueMonitor,
  ReadinessService,
  RedisConnection,
];

/**
 * The infrastructure that every other lib builds on: settings, the database, the queues, Redis, outbound HTTP,
 * encryption, metrics and periodic tasks. It is global, so no feature module imports it.
 *
 * Loading it starts no background work. `WorkerService` starts the lanes and the periodic tasks, in a worker only.
 */
@Module({})
export class PlatformModule {
  static forRoot(settings: Settings): DynamicModule {
    const pool = new DatabasePool();
    return {
      module: PlatformModule,
      global: true,
      imports: [
        DiscoveryModule,
        TypeOrmModule.forRoot({
          ...dataSourceOptions(settings),
          driver: pool.createDriver(),
          autoLoadEntities: true,
          retryAttempts: 1,
        }),
        TypeOrmModule.forFeature([Installation]),
      ],
      providers: [
        ...SERVICES,
        QueueBackend,
        ReadinessRepository,
        { provide: DatabasePool, useValue: pool },
        { provide: Settings, useValue: settings },
        {
          provide: VaultService,
          inject: [DataSource],
          useFactory: ({ manager }: DataSource) => VaultService.unlock(manager, settings.secretKey),
        },
      ],
      exports: [...SERVICES, Settings, VaultService],
    };
  }
}
