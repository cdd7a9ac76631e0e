import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { type ActingApp, ActingAppResolver, AppChoiceDto } from '#apps';
import { RoutingService } from '#carriers';
import { Batcher, DatabaseService, DomainError, Settings, type Tx } from '#platform';
import { type PriceList, PricesService } from '#prices';
import { AcceptedDto } from '../messages.dto.js';
import { AcceptanceGatesService } from './acceptance-gates.service.js';
import type { IdempotencyClaim } from './idempotency-keys.repository.js';
import { IdempotencyService } from './idempotency.service.js';
import { fingerprintOf, type MessageDraft } from './message-draft.js';
import { MessageEnqueuer } from './message-enqueuer.js';
import { type NewMessage, newMessage } from './new-message.js';

/** Each idempotency key takes an advisory lock, and PostgreSQL has room for only so many of those. */
const MAX_LOCKING_BATCH = 100;

interface Submission {
  readonly caller: Principal;
  readonly app: ActingApp;
  readonly draft: MessageDraft;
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
    private readonly settings: Settings,
    private readonly prices: PricesService,
    private readonly actingAppResolver: ActingAppResolver,
    private readonly routing: RoutingService,
    private readonly gates: AcceptanceGatesService,
    private readonly idempotency: IdempotencyService,
    private readonly enqueuer: MessageEnqueuer,
  ) {}

  async accept(
    caller: Principal,
    draft: MessageDraft & AppChoiceDto,
    idempotencyKey?: string,
  ): Promise<AcceptedDto> {
    const app = await this.actingAppResolver.resolveForSending(caller, draft);
    const claim = idempotencyKey
      ? IdempotencyService.claim(app.appId, idempotencyKey, fingerprintOf(draft))
      : undefined;
    const submission = { caller, app, draft, claim };
    const needsLocks =
      claim !== undefined || this.gates.appliesTo({ limits: caller.limits, payerId: app.payerId });
    return needsLocks
      ? this.withLocks.add(submission, app.payerId ?? app.tenantId)
      : this.withoutLocks.add(submission);
  }

  private async storeWithoutLocks(batch: Submission[]): Promise<(AcceptedDto | DomainError)[]> {
    const results = (await this.prepare(batch)).map(({ message }) => message);
    await this.enqueuer.enqueue(results.filter(isNewMessage));
    return results.map(toReply);
  }

  private async storeWithLocks(batch: Submission[]): Promise<(AcceptedDto | DomainError)[]> {
    const prepared = await this.prepare(batch);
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

  /** Routes and prices the drafts. One that is refused does not affect the others in its batch. */
  private async prepare(batch: Submission[]): Promise<PreparedSubmission[]> {
    const [routeTableOf, priceList] = await Promise.all([
      this.routing.loadRouteTables(batch.map(({ app }) => app.tenantId)),
      this.loadPriceList(batch),
    ]);
    const ttlMs = this.settings.messageTtl;
    return batch.map(({ caller, app, draft, claim }) => {
      try {
        const terms = { routes: routeTableOf(app.tenantId), priceList, ttlMs };
        return { claim, message: newMessage(caller, app, draft, terms) };
      } catch (error) {
        if (error instanceof DomainError) return { claim, message: error };
        throw error;
      }
    });
  }

  /** Batches are keyed by payer, so all the messages of one have the same payer, or none. */
  private async loadPriceList(batch: Submission[]): Promise<PriceList | undefined> {
    const payerId = batch[0]?.app.payerId;
    if (!payerId) return undefined;
    return this.prices.loadPriceList(
      payerId,
      batch.map(({ draft }) => draft.to),
    );
  }
}

function isNewMessage(result: IntakeResult): result is NewMessage {
  return 'draft' in result;
}

function toReply(result: IntakeResult): AcceptedDto | DomainError {
  return isNewMessage(result) ? { messageId: result.id, status: result.status } : result;
}
