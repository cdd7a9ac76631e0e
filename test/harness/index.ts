export { Client, TEXT } from './client.js';
export { eventually } from './eventually.js';
export { freePort } from './free-port.js';
export { createDatabase, Gateway, type TestTenant, useGateway } from './gateway.js';
export { CLI, PosternProcess } from './postern-process.js';
export { Receiver } from './receiver.js';
export { RedisServer } from './redis-server.js';
