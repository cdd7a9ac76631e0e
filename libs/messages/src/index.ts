export {
  ACCEPTANCE_GATES,
  type AcceptanceGate,
  Admission,
  type Demand,
  type Tally,
} from './intake/admission.js';
export { ApiIdempotencyKey } from './intake/idempotency-header.js';
export { Idempotency, type IdempotencyClaim } from './intake/idempotency.js';
export { Intake } from './intake/intake.js';
export { MessageStore } from './intake/message-store.js';
export { checkDraft, type Draft, newMessage, type Terms } from './intake/new-message.js';
export { NO_PRICE, type Tariff, type Tariffs, TARIFFS } from './intake/tariff.js';
export { CsvDownload, type CsvTable, sendCsv } from './export/csv-download.js';
export { Cancellation } from './lifecycle/cancellation.js';
export {
  type Addressing,
  noCarrier,
  SEND_CHECKS,
  type SendCheck,
  type SendRefusal,
} from './dispatch/send-check.js';
export { eventPayload, InboundEvent, StatusEvent } from './lifecycle/event-payload.js';
export {
  EVENT_STATUSES,
  MESSAGE_OBSERVERS,
  type MessageEvent,
  type MessageObserver,
} from './lifecycle/message-event.js';
export {
  BATCH_ID,
  isRefunded,
  Message,
  MESSAGE_ID,
  MESSAGE_STATUSES,
  type MessageStatus,
} from './message.entity.js';
export { MessageDto, MessageQueryDto, SEND_ERRORS, SendDto } from './messages.dto.js';
export { MessagesModule } from './messages.module.js';
export { Messages } from './messages.service.js';
export { TIMELINE_SOURCES, type TimelineEntry, type TimelineSource } from './timeline.js';
