export {
  CARRIER_EVENTS,
  type CarrierEvents,
  type InboundMediaSource,
  type InboundMessage,
  type DeliveryReceipt,
} from './carrier-events.js';
export { CarrierCircuitBreaker } from './carrier-circuit-breaker.js';
export { Carrier, CARRIER_ID } from './carrier.entity.js';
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
export { concealFault } from './routing/concealed-faults.js';
export { RoutingService } from './routing/routing.service.js';
export { SegmentReassemblyModule } from './reassembly/segment-reassembly.module.js';
export {
  type ConcatenatedMessage,
  SegmentReassemblyService,
  type StoredSegment,
} from './reassembly/segment-reassembly.service.js';
export { SmppBindTester } from './drivers/smpp/smpp-bind-tester.js';
export { SmppConnectionManager } from './drivers/smpp/smpp-connection-manager.js';
export { CARRIER_CONFIG_MODELS, describeCarrierConfigs } from './config/describe-carrier-configs.js';
export {
  CARRIER_OWN_BODY_PATHS,
  CARRIER_TYPES,
  type CarrierType,
} from './carrier-types/carrier-definitions.js';
export { CarrierEraser, type ForgottenAttempt } from './erasing/carrier-eraser.js';
export { twilioSignatureOf } from './drivers/twilio/twilio-signature.js';
export { CARRIER_CALLBACKS_SURFACE } from './callbacks/carrier-callbacks.surface.js';
export {
  type DownloadedMedia,
  MediaDownloader,
  MediaDownloadError,
  MediaHostError,
  toMediaType,
} from './media/media-downloader.js';
export { isMms, type MessageContent } from './routing/message-needs.js';
export { isMediaUrl, MAX_MEDIA_URLS, MediaUrlsField } from './media/media-urls-field.js';
