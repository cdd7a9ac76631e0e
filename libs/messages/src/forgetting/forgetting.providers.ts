/**
 * Forgetting what messages said. `redaction/` blanks a body, on request or after a tenant's `redactAfterSeconds`, and
 * `erasure/` is this lib's share of an erasure, which removes the numbers too. Both end in `MessageBlanker`, which has
 * the other libs blank their copies. `MessagesModule` spreads these lists into its own.
 */
import { ErasedRecipient } from './erasure/erased-recipient.entity.js';
import { ErasedRecipientsRepository } from './erasure/erased-recipients.repository.js';
import { ErasedRecipientsService } from './erasure/erased-recipients.service.js';
import { MessageEraser } from './erasure/message-eraser.js';
import { MessageErasureStep } from './erasure/message-erasure-step.js';
import { ReceiptErasureStep } from './erasure/receipt-erasure-step.js';
import { UnmatchedReceiptsRepository } from './erasure/unmatched-receipts.repository.js';
import { MessageBlanker } from './message-blanker.js';
import { MessageContentsRepository } from './message-contents.repository.js';
import { MessageToForget } from './message-to-forget.entity.js';
import { MessagesToForgetRepository } from './messages-to-forget.repository.js';
import { RedactionCursor } from './redaction/redaction-cursor.entity.js';
import { RedactionCursorsRepository } from './redaction/redaction-cursors.repository.js';
import { RedactionService } from './redaction/redaction.service.js';
import { RedactionTask } from './redaction/redaction.task.js';

export const FORGETTING_ENTITIES = [MessageToForget, RedactionCursor, ErasedRecipient];

export const FORGETTING_PROVIDERS = [
  MessageBlanker,
  MessageContentsRepository,
  MessagesToForgetRepository,
  RedactionService,
  RedactionTask,
  RedactionCursorsRepository,
  MessageEraser,
  MessageErasureStep,
  ReceiptErasureStep,
  UnmatchedReceiptsRepository,
  ErasedRecipientsService,
  ErasedRecipientsRepository,
];
