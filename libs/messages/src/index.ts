export {
  ACCEPTANCE_GATES,
  type AcceptanceGate,
  type AcceptanceRequest,
  type QuotaCounter,
} from './intake/acceptance-gate.js';
export { AcceptanceGatesService } from './intake/acceptance-gates.service.js';
export type { IdempotencyClaim } from './intake/idempotency-keys.repository.js';
export { MAX_BODY_LENGTH, type MessageDraft } from './intake/message-draft.js';
export { type MessageFacts, MessageFactsRepository } from './message-facts.repository.js';
export { type MessageFilterDto, MessageQueryDto } from './message-query.dto.js';
export { ApiIdempotencyKey } from './intake/idempotency-header.js';
export { IdempotencyService } from './intake/idempotency.service.js';
export { MessageIntakeService } from './intake/message-intake.service.js';
export { MessageEnqueuer } from './intake/message-enqueuer.js';
export { checkDraft, newMessage, type SendingTerms } from './intake/new-message.js';

export { CsvDownload, type CsvTable, sendCsv } from './export/csv-download.js';
export { MessageCancellationService } from './lifecycle/message-cancellation.service.js';
export {
  type MessageAddresses,
  SEND_CHECKS,
  type SendCheck,
  type SendRefusal,
} from './dispatch/send-check.js';
export { sealText } from './dispatch/sealed-text.js';
export {
  callersReferenceOf,
  eventPayload,
  InboundEvent,
  mmsFieldsOf,
  StatusEvent,
  statusPayload,
} from './lifecycle/event-payload.js';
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
  type MessageOrigin,
  type MessageStatus,
  oldestCreatedAtOf,
} from './message.entity.js';
export { MessageDto } from './messages.dto.js';
export { SEND_ERRORS, SendDto, StatusCallbackUrlField } from './send.dto.js';
export { MessagesModule } from './messages.module.js';
export { MessagesService } from './messages.service.js';
export { TIMELINE_SOURCES, type TimelineEntry, type TimelineSource } from './timeline.js';
export { CarrierEventsService } from './lifecycle/carrier-events.service.js';
export { CarrierLaneHandler } from './dispatch/carrier-lane-handler.js';
export { MessageCapGate } from './intake/message-cap-gate.js';
export { WAITING_MESSAGES_OF_SLICE } from './queue/message-slices.sql.js';
export { RedactionService } from './forgetting/redaction/redaction.service.js';
export { MessageEraser } from './forgetting/erasure/message-eraser.js';
export {
  type ForgottenMessage,
  MESSAGE_COPY_HOLDERS,
  type MessageCopyHolder,
  type MessageKey,
} from './forgetting/message-copies.js';
export { CarrierOptionsField, FLASH_DESCRIPTION } from './content-fields.js';
export { MediaEraser } from './media/media-eraser.js';
export type { MediaItem } from './media/media-item.js';
export { MediaLaneHandler } from './media/media-lane-handler.js';
export { MediaDto } from './media/media.dto.js';
export { MessageMediaService, type ServedMedia } from './media/message-media.service.js';
export { sendMediaFile } from './media/send-media-file.js';
export { chargeFor } from './intake/message-charge.js';
