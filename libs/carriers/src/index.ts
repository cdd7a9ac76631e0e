export {
  CARRIER_EVENTS,
  type CarrierEvents,
  type InboundMessage,
  type DeliveryReceipt,
} from './carrier-events.js';
export { CarrierCircuitBreaker } from './carrier-circuit-breaker.js';
export { Carrier, CARRIER_ID, CARRIER_TYPES, type CarrierType } from './carrier.entity.js';
export { HEALTH_STATES } from './carriers.dto.js';
export { CarriersModule } from './carriers.module.js';
export { CarriersService, healthOf } from './carriers.service.js';
export type { DecryptedCarrier, CarrierDriver, OutboundMessage, SendOutcome } from './carrier-driver.js';
export { CarrierDriverRegistry } from './carrier-driver-registry.js';
export { NumberOwnerResolver } from './numbers/number-owner-resolver.js';
export { ThroughputLimiter } from './throughput-limiter.js';
export {
  betterRoute,
  isResting,
  nextRoute,
  preferredRoute,
  type Route,
  type RouteTable,
} from './routing/route-table.js';
export { RoutingService } from './routing/routing.service.js';
export {
  type ConcatenatedMessage,
  SegmentReassemblyService,
  SegmentReassemblyModule,
  type StoredSegment,
} from './drivers/smpp/index.js';
export { REPLY_CHECKS, type ReplyCheck } from './drivers/sandbox/sandbox-inbound.service.js';
