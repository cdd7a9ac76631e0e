/**
 * The test harness. An end-to-end test gets a running gateway from `useSharedGateway` or `useGateway`, creates a tenant
 * with `gateway.tenant()`, calls the API through that tenant's `Client`, and waits for results with `eventually`.
 * The carriers that a gateway can be pointed at are in ../simulators.
 */
export { avoidMidnight } from './avoid-midnight.js';
export { BaseGateway, HIGH_RATE_LIMIT, type TestTenant } from './base-gateway.js';
export { Client, TEXT } from './client.js';
export { withoutUnsetNewFields } from './event-fields.js';
export { eventually } from './eventually.js';
export { freePort } from './free-port.js';
export { createDatabase, Gateway, useGateway } from './gateway.js';
export { BUILT_CLI, CLI, PosternProcess } from './postern-process.js';
export { type Received, Receiver } from './receiver.js';
export { RedisServer } from './redis-server.js';
export { useSharedGateway } from './shared-gateway.js';
