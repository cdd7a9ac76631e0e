import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { type ActingApp, ActingAppResolver, type AppChoiceDto } from '#apps';
import { RoutingService } from '#carriers';
import { Batcher, DatabaseService, DomainError, Settings, type Tx } from '#platform';
import { type PriceList, PricesService } from '#prices';
import type { AcceptedDto } from '../messages.dto.js';
import { AcceptanceGatesService } from './acceptance-gates.service.js';
import { type IdempotencyClaim, IdempotencyService } from './idempotency.service.js';
import { MessageEnqueuer } from './message-enqueuer.js';
import { type MessageDraft, type NewMessage, newMessage } from './new-message.js';

/** Each idempotency key takes an advisory lock, and PostgreSQL has room for only so many. */
const MAX_GATED_BATCH = 100;

interface Submission {
  readonly caller: Principal;
  readonly app: ActingApp;
  readonly draft: MessageDraft;
  readonly claim: IdempotencyClaim | undefined;
}

type Verdict = NewMessage | AcceptedDto | DomainError;

/**
 * Accepts single texts from every surface, and answers only after the commit. Most need no lock, and go
 * in one INSERT with those of all other tenants. Those with a cap, a balance or an idempotency key go in
 * a transaction with others of their own payer or tenant, so that its locks stall nobody else.
 */
@Injectable()
export class MessageIntakeService {
  private readonly plain = new Batcher<Submission, AcceptedDto>((batch) => this.storePlain(batch));
  private readonly gated = new Batcher<Submission, AcceptedDto>(
    (batch) => this.storeGated(batch),
    MAX_GATED_BATCH,
  );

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
    const app = await this.actingAppResolver.forSending(caller, draft);
    const { to, from, body, userId, reference, sendAt, expiresAt } = draft;
    const claim = IdempotencyService.claim(app.appId, idempotencyKey, [
      to,
      from,
      body,
      userId,
      reference,
      sendAt,
      expiresAt,
    ]);
    const submission = { caller, app, draft, claim };
    const needsLocks =
      claim !== undefined || this.gates.appliesTo({ limits: caller.limits, payerId: app.payerId });
    return needsLocks ? this.gated.add(submission, app.payerId ?? app.tenantId) : this.plain.add(submission);
  }

  private async storePlain(batch: Submission[]): Promise<(AcceptedDto | DomainError)[]> {
    const prepared = (await this.prepare(batch)).map(({ message }) => message);
    await this.enqueuer.insert(prepared.filter(isMessage));
    return prepared.map(replyTo);
  }

  private async storeGated(batch: Submission[]): Promise<(AcceptedDto | DomainError)[]> {
    const prepared = await this.prepare(batch);
    return (await this.database.transaction((tx) => this.admit(tx, prepared))).map(replyTo);
  }

  private async admit(tx: Tx, prepared: Prepared[]): Promise<Verdict[]> {
    const answered = await this.idempotency.lock<Verdict>(
      tx,
      prepared.flatMap(({ claim }) => claim ?? []),
    );
    const tally = await this.gates.open(tx, prepared.map(({ message }) => message).filter(isMessage));
    const admitted: { claim: IdempotencyClaim | undefined; message: NewMessage }[] = [];

    const verdicts = prepared.map(({ claim, message }): Verdict => {
      const earlier = claim && answered.get(claim.id);
      if (earlier)
        return earlier.requestHash === claim.requestHash ? earlier.reply : IdempotencyService.conflict();
      if (!isMessage(message)) return message;
      const refusal = tally.refusal(message);
      if (refusal) return refusal;
      tally.take(message);
      admitted.push({ claim, message });
      if (claim) answered.set(claim.id, { ...claim, reply: message });
      return message;
    });

    await this.enqueuer.insert(
      admitted.map(({ message }) => message),
      tx,
    );
    await tally.save();
    await this.idempotency.remember(
      tx,
      admitted.flatMap(({ claim, message }) => (claim ? { ...claim, reply: replyTo(message) } : [])),
    );
    return verdicts;
  }

  private async prepare(batch: Submission[]): Promise<Prepared[]> {
    const [tableOf, priceList] = await Promise.all([
      this.routing.tablesOf(batch.map(({ app }) => app.tenantId)),
      this.priceListOf(batch),
    ]);
    const ttlMs = this.settings.messageTtl;
    return batch.map(({ caller, app, draft, claim }) => {
      try {
        return {
          claim,
          message: newMessage(caller, app, draft, { routes: tableOf(app.tenantId), priceList, ttlMs }),
        };
      } catch (error) {
        if (error instanceof DomainError) return { claim, message: error };
        throw error;
      }
    });
  }

  /** The texts of a batch have one payer, or none. */
  private async priceListOf(batch: Submission[]): Promise<PriceList | undefined> {
    const payerId = batch[0]?.app.payerId;
    if (!payerId) return undefined;
    return this.prices.priceListOf(
      payerId,
      batch.map(({ draft }) => draft.to),
    );
  }
}

interface Prepared {
  readonly claim: IdempotencyClaim | undefined;
  readonly message: NewMessage | DomainError;
}

function isMessage(verdict: Verdict): verdict is NewMessage {
  return 'draft' in verdict;
}

function replyTo(verdict: Verdict): AcceptedDto | DomainError {
  return isMessage(verdict) ? { messageId: verdict.id, status: verdict.status } : verdict;
}
