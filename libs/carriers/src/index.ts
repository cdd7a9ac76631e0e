export { CARRIER_EVENTS, type CarrierEvents, type InboundText, type Receipt } from './carrier-events.js';
export { CarrierHealth } from './carrier-health.js';
export { Carrier, CARRIER_ID, CARRIER_TYPES, type CarrierType } from './carrier.entity.js';
export { HEALTH_STATES } from './carriers.dto.js';
export { CarriersModule } from './carriers.module.js';
export { Carriers, healthOf } from './carriers.service.js';
export type { ActiveCarrier, CarrierDriver, OutboundText, SendOutcome } from './driver.js';
export { Drivers } from './drivers.js';
export { NumberOwners } from './numbers/number-owners.js';
export { Pacer } from './pacer.js';
export {
  betterRoute,
  isResting,
  nextRoute,
  preferredRoute,
  type Route,
  type RouteTable,
} from './routing/route-table.js';
export { Routing } from './routing/routing.js';
export { type LongText, LongTexts, LongTextsModule, type StoredPart } from './smpp/index.js';
export { REPLY_CHECKS, type ReplyCheck } from './sandbox/sandbox-replies.js';
