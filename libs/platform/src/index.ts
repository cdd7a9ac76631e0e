export { Batcher } from './batching/batcher.js';
export { KeyedSemaphore } from './batching/keyed-semaphore.js';
export { DAY, HOUR, MINUTE, SECOND } from './config/duration.js';
export { loadSettings } from './config/load-settings.js';
export { type GivenSettings, type OidcAuthMethod, Settings } from './config/settings.js';
export { arrayLiteral } from './database/array-literal.js';
export { ColumnSet, type RowOf } from './database/column-set.js';
export { CreatedAtColumn, EncryptedColumn, TimeColumn, UpdatedAtColumn } from './database/columns.js';
export { ConnectionRepository, ENABLE_KEEP_ALIVE } from './database/connection.repository.js';
export { dataSourceOptions } from './database/data-source-options.js';
export { isDatabaseUnavailable, isUniqueViolation } from './database/database-errors.js';
export { DatabaseSession, type HeldLock } from './database/database-session.js';
export { DatabaseService, type Statement, type Tx } from './database/database.service.js';
export { deleteInBatches } from './database/delete-in-batches.repository.js';
export { PartitionService } from './database/partitions/partition.service.js';
export { PartitionsRepository } from './database/partitions/partitions.repository.js';
export { keepPinned } from './database/pinned-connection.js';
export { prepareDatabase } from './database/prepare-database.js';
export { detectTransactionPooler, lacksSession } from './database/transaction-pooler.js';
export { withDatabase } from './database/with-database.js';
export { WITHOUT_FLUSH } from './database/without-flush.sql.js';
export { describeError } from './errors/describe-error.js';
export * from './errors/domain-error.js';
export { StartError } from './errors/start-error.js';
export { type ExtensionBinding, ExtensionPoint } from './extensions/extension-point.js';
export { ExtensionRegistry } from './extensions/extension-registry.js';
export { bytesBody, bytesBodyUpTo, bytesOf } from './http/bytes-body.js';
export { type ErrorFormat, type ErrorReply, NATIVE_ERROR_FORMAT } from './http/error-format.js';
export { databaseUnavailableError, ErrorFilter } from './http/error.filter.js';
export { IdParam } from './http/id-param.js';
export { fromBodyParserError, jsonBody } from './http/json-body.js';
export { OK, OkDto } from './http/ok.dto.js';
export { QUEUE_UNAVAILABLE, ReadinessService } from './http/readiness.service.js';
export { requestContext, requestIdOf, routeOf } from './http/request-context.js';
export { hexId, hourlyHexId, type IdFormat, ulidId } from './ids/id-format.js';
export * from './input/fields.js';
export { givenFields } from './input/given-fields.js';
export { IGNORED_FIELDS_HEADER, reportIgnoredFields } from './input/ignored-fields.js';
export { InputPipe } from './input/input.pipe.js';
export * from './input/phone.js';
export { listQuickDtos, ReadQuickly, readQuickly } from './input/quick-read.js';
export { IgnoresUnknownFields, readInput, readWithValidator } from './input/read-input.js';
export { isStorable, toStorable } from './input/storable.js';
export { parseBound, parseTime } from './input/time.js';
export { AppLogger } from './logs/app-logger.js';
export { OutageLogger } from './logs/outage-logger.js';
export { MetricsRegistry } from './metrics/metrics-registry.js';
export {
  clientNetwork,
  isAddressRange,
  isWithinRanges,
  normalizeIpAddress,
} from './network/address-ranges.js';
export { EgressGuard, EgressRefusedError } from './network/egress-guard.js';
export { isPublicHost } from './network/egress-rule.js';
export { listenOn } from './network/listen-on.js';
export {
  OutboundHttpError,
  OutboundHttpClient,
  type OutboundReply,
  type OutboundRequest,
} from './network/outbound-http-client.js';
export { ApiErrors, declaredErrors, type ErrorMessages } from './openapi/api-errors.js';
export { Operation } from './openapi/operation.js';
export { EXAMPLE_TIME, ReplyField } from './openapi/reply-field.js';
export { during } from './paging/during.js';
export { PageDto, PageQueryDto } from './paging/page.dto.js';
export {
  newestFirst,
  readPage,
  readSlice,
  type Slice,
  type SliceQuery,
} from './paging/read-page.repository.js';
export { PlatformModule } from './platform.module.js';
export { LaneProcessor } from './queues/lane-processor.js';
export { LaneQueueService } from './queues/lane-queue.service.js';
export { type LaneWork, LEASE_SECONDS, LaneTurn } from './queues/lane-turn.js';
export { type Lane, type LaneHandler } from './queues/lane.js';
export { QUEUE_POLL_MS } from './queues/pooled-queue.js';
export { QueueMonitor } from './queues/queue-monitor.js';
export { WakeUpSignal } from './queues/wake-up-signal.js';
export { RedisConnection } from './redis/redis-connection.js';
export { changeSecretKey } from './secrets/change-secret-key.js';
export { newToken, sha256 } from './secrets/tokens.js';
export { VaultService } from './secrets/vault.service.js';
export { PeriodicTaskRunner } from './tasks/periodic-task-runner.js';
export { PeriodicTask } from './tasks/periodic-task.decorator.js';
