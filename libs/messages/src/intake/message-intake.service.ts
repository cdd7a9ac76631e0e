import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { type ActingApp, ActingAppResolver, AppChoiceDto, WebhookUrlPolicy } from '#apps';
import { type MessageContent, RoutingService } from '#carriers';
import { Batcher, DatabaseService, DomainError, type Tx } from '#platform';
import { AcceptedDto } from '../send.dto.js';
import { AcceptanceGatesService } from './acceptance-gates.service.js';
import type { IdempotencyClaim } from './idempotency-keys.repository.js';
import { IdempotencyService } from './idempotency.service.js';
import { fingerprintOf, type MessageDraft } from './message-draft.js';
import { MessageEnqueuer } from './message-enqueuer.js';
import { type DraftOfApp, MessagePreparer, type PreparationOptions } from './message-preparer.js';
import type { NewMessage } from './new-message.js';

/** Each idempotency key takes an advisory lock, and PostgreSQL has room for only so many of those. */
const MAX_LOCKING_BATCH = 100;

const NO_SENDER = 'Name a sender: no carrier lists a number that can reach this recipient';

export interface AcceptOptions extends PreparationOptions {
  readonly idempotencyKey?: string;
}

interface Submission extends DraftOfApp {
  readonly claim: IdempotencyClaim | undefined;
}

interface PreparedSubmission {
  readonly claim: IdempotencyClaim | undefined;
  /** The message to store, or the reason why its draft was refused. */
  readonly message: NewMessage | DomainError;
}

/** A submission ends as a new message, as the stored reply to an earlier request with its key, or as a refusal. */
type IntakeResult = NewMessage | AcceptedDto | DomainError;

/**
 * Accepts single messages from every surface (REST, SMPP and the compatibility routes), and answers only after they
 * are committed.
 *
 * Concurrent calls are batched. Most messages need no lock, and share one INSERT with those of all other tenants. A
 * message with a cap, a prepaid balance or an idempotency key needs locks, so it shares a transaction only with others
 * of its own payer or tenant, and those locks stall nobody else.
 */
@Injectable()
export class MessageIntakeService {
  private readonly withoutLocks = new Batcher<Submission, AcceptedDto>((batch) =>
    this.storeWithoutLocks(batch),
  );
  private readonly withLocks = new Batcher<Submission, AcceptedDto>((batch) => this.storeWithLocks(batch), {
    maxSize: MAX_LOCKING_BATCH,
  });

  constructor(
    private readonly database: DatabaseService,
    private readonly preparer: MessagePreparer,
    private readonly webhookUrlPolicy: WebhookUrlPolicy,
    private readonly actingAppResolver: ActingAppResolver,
    private readonly routing: RoutingService,
    private readonly gates: AcceptanceGatesService,
    private readonly idempotency: IdempotencyService,
    private readonly enqueuer: MessageEnqueuer,
  ) {}

  async accept(
    caller: Principal,
    draft: MessageDraft & AppChoiceDto,
    { idempotencyKey, refuse }: AcceptOptions = {},
  ): Promise<AcceptedDto> {
    if (draft.statusCallbackUrl) await this.webhookUrlPolicy.assertStatusCallback(draft.statusCallbackUrl);
    const app = await this.actingAppResolver.resolveForSending(caller, draft);
    const claim = idempotencyKey
      ? IdempotencyService.claim(app.appId, idempotencyKey, fingerprintOf(draft))
      : undefined;
    const submission = { caller, app, draft, claim, refuse };
    const needsLocks =
      claim !== undefined || this.gates.appliesTo({ limits: caller.limits, payerId: app.payerId });
    return needsLocks
      ? this.withLocks.add(submission, app.payerId ?? app.tenantId)
      : this.withoutLocks.add(submission);
  }

  /** Accepts all of the drafts, or throws the first refusal and stores none. */
  async acceptTogether(
    caller: Principal,
    drafts: readonly MessageDraft[],
    options?: PreparationOptions,
  ): Promise<AcceptedDto[]> {
    const messages = await this.prepareTogether(caller, drafts, options);
    return this.database.transaction((tx) => this.storeTogether(tx, messages));
  }

  /**
   * The first half of `acceptTogether`, for a caller that commits rows of its own with the messages. It makes queries
   * of its own, so call it before the transaction. `app` is the caller's own by default.
   */
  async prepareTogether(
    caller: Principal,
    drafts: readonly MessageDraft[],
    options: PreparationOptions & { readonly app?: ActingApp } = {},
  ): Promise<NewMessage[]> {
    for (const url of new Set(drafts.map(({ statusCallbackUrl }) => statusCallbackUrl)))
      if (url) await this.webhookUrlPolicy.assertStatusCallback(url);
    const { refuse, app = await this.actingAppResolver.resolveForSending(caller, {}) } = options;
    const results = await this.preparer.prepare(drafts.map((draft) => ({ caller, app, draft, refuse })));
    return results.map((result) => {
      if (result instanceof DomainError) throw result;
      return result;
    });
  }

  /** The second half. It throws if the messages do not all fit their quotas, and the transaction must then roll back. */
  async storeTogether(tx: Tx, messages: readonly NewMessage[]): Promise<AcceptedDto[]> {
    const quotas = await this.gates.open(tx, messages);
    for (const message of messages) {
      const refusal = quotas.findRefusal(message);
      if (refusal) throw refusal;
      quotas.take(message);
    }
    await this.enqueuer.enqueue(messages, tx);
    await quotas.save();
    return messages.map(toAcceptedDto);
  }

  /** Picks one of the tenant's senders for a request that names none. `to` is in E.164, and `app` is the caller's own by default. */
  async chooseSender(
    caller: Principal,
    to: string,
    app?: ActingApp,
    content?: MessageContent,
  ): Promise<string> {
    const { tenantId } = app ?? (await this.actingAppResolver.resolveForSending(caller, {}));
    const sender = (await this.routing.loadRouteTable(tenantId)).chooseSender(to, content);
    if (sender) return sender;
    throw new DomainError(400, 'no_sender', NO_SENDER, { details: { field: 'from' } });
  }

  private async storeWithoutLocks(batch: Submission[]): Promise<(AcceptedDto | DomainError)[]> {
    const results = await this.preparer.prepare(batch);
    await this.enqueuer.enqueue(results.filter(isNewMessage));
    return results.map(toReply);
  }

  private async storeWithLocks(batch: Submission[]): Promise<(AcceptedDto | DomainError)[]> {
    const messages = await this.preparer.prepare(batch);
    const prepared = messages.map((message, index) => ({ claim: batch[index]?.claim, message }));
    return (await this.database.transaction((tx) => this.admit(tx, prepared))).map(toReply);
  }

  /** Stores each message that is not a repeat and that fits its quotas, in the order in which they came. */
  private async admit(tx: Tx, prepared: PreparedSubmission[]): Promise<IntakeResult[]> {
    const answered = await this.idempotency.lock<IntakeResult>(
      tx,
      prepared.flatMap(({ claim }) => claim ?? []),
    );
    const quotas = await this.gates.open(tx, prepared.map(({ message }) => message).filter(isNewMessage));
    const admitted: { claim: IdempotencyClaim | undefined; message: NewMessage }[] = [];

    const results = prepared.map(({ claim, message }): IntakeResult => {
      const earlier = claim && answered.get(claim.id);
      if (earlier)
        return earlier.requestHash === claim.requestHash ? earlier.reply : IdempotencyService.conflict();
      if (!isNewMessage(message)) return message;
      const refusal = quotas.findRefusal(message);
      if (refusal) return refusal;
      quotas.take(message);
      admitted.push({ claim, message });
      // A repeat may be in this very batch.
      if (claim) answered.set(claim.id, { ...claim, reply: message });
      return message;
    });

    await this.enqueuer.enqueue(
      admitted.map(({ message }) => message),
      tx,
    );
    await quotas.save();
    await this.idempotency.remember(
      tx,
      admitted.flatMap(({ claim, message }) => (claim ? { ...claim, reply: toReply(message) } : [])),
    );
    return results;
  }
}

function isNewMessage(result: IntakeResult): result is NewMessage {
  return 'draft' in result;
}

function toReply(result: IntakeResult): AcceptedDto | DomainError {
  return isNewMessage(result) ? toAcceptedDto(result) : result;
}

function toAcceptedDto({ id, status }: NewMessage): AcceptedDto {
  return { messageId: id, status };
}
