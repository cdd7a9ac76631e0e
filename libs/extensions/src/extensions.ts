import { CREDENTIAL_SOURCES } from '#access';
import { ApiKeyCredentialSource, ApiKeyEraser, PrimaryKeysService } from '#api-keys';
import { APP_KEYS, APP_WEBHOOKS } from '#apps';
import { BalanceGate, LedgerEraser, RefundObserver, UsageRollupObserver } from '#billing';
import { BatchEraser, BatchProgressObserver } from '#bulk';
import { CARRIER_EVENTS, CarrierEraser } from '#carriers';
import { COMPAT_WEBHOOK_FORMATS } from '#compat';
import { ERASERS } from '#erasures';
import {
  ACCEPTANCE_GATES,
  CarrierEventsService,
  MediaEraser,
  MESSAGE_COPY_HOLDERS,
  MESSAGE_OBSERVERS,
  MessageCapGate,
  MessageEraser,
  SEND_CHECKS,
  TIMELINE_SOURCES,
} from '#messages';
import { OptOutEraser, OptOutObserver, OptOutSendCheck } from '#opt-outs';
import { MessageMetricsObserver } from '#overview';
import type { ExtensionBinding } from '#platform';
import { RealtimeEventObserver } from '#realtime';
import { SmppOutboxEraser, SmppOutboxObserver } from '#smpp-server';
import { LoginCredentialSource } from '#users';
import { VerificationEraser } from '#verifications';
import {
  AppWebhookService,
  WEBHOOK_FORMATS,
  WebhookEraser,
  WebhookFanOutObserver,
  WebhookTimelineSource,
} from '#webhooks';

/**
 * Every extension point, with the providers that serve it. A lib uses one to call into a higher layer, which it may not
 * import. Providers run in the order in which they stand here, in every process.
 *
 * Three plain lists stand beside their subjects: the surfaces in `apps/api/src/surfaces.ts`, the types of carrier in
 * `libs/carriers/src/drivers/index.ts`, and the handlers of lanes in `WorkerService.start`.
 */
export const EXTENSIONS: readonly ExtensionBinding[] = [
  // Turns a bearer token into a caller. The first source that recognises the token's form looks it up.
  CREDENTIAL_SOURCES.servedBy(ApiKeyCredentialSource, LoginCredentialSource),

  // Runs in the transaction that accepts a message. Gates lock their rows, and refuse, in this order.
  ACCEPTANCE_GATES.servedBy(MessageCapGate, BalanceGate),

  // Runs just before a message goes to a carrier. The first refusal is the one that the message fails with.
  SEND_CHECKS.servedBy(OptOutSendCheck),

  // Stores the delivery receipts and inbound messages that the carriers' drivers report.
  CARRIER_EVENTS.servedBy(CarrierEventsService),

  // Runs in the transaction that stores a new status or an inbound message, after the messages' rows are locked.
  // This is also the order of their locks, so two transactions that touch the same rows cannot deadlock.
  MESSAGE_OBSERVERS.servedBy(
    OptOutObserver,
    RefundObserver,
    WebhookFanOutObserver,
    SmppOutboxObserver,
    RealtimeEventObserver,
    BatchProgressObserver,
    UsageRollupObserver,
    MessageMetricsObserver,
  ),

  // Encodes webhooks as Twilio, Kannel and Jasmin do, and reads the answers.
  WEBHOOK_FORMATS.servedBy(...COMPAT_WEBHOOK_FORMATS),

  // Adds steps to the timeline of a message when it is read.
  TIMELINE_SOURCES.servedBy(WebhookTimelineSource),

  // Runs in the transaction that redacts or erases messages, and locks in the same order as the observers above.
  // Media is first, because a message passes from it to the webhooks, and must not be missed by both on its way.
  MESSAGE_COPY_HOLDERS.servedBy(MediaEraser, WebhookEraser, SmppOutboxEraser, BatchEraser),

  // Gives an erasure its steps. Messages go before opt-outs, because one that is in flight may still cause an opt-out.
  ERASERS.servedBy(
    CarrierEraser,
    MessageEraser,
    OptOutEraser,
    WebhookEraser,
    SmppOutboxEraser,
    BatchEraser,
    VerificationEraser,
    LedgerEraser,
    ApiKeyEraser,
  ),

  // An app is made together with its primary key and its webhook endpoint, which higher libs keep.
  APP_KEYS.servedBy(PrimaryKeysService),
  APP_WEBHOOKS.servedBy(AppWebhookService),
];
