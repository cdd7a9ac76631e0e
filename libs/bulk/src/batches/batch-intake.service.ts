import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import type { ActingApp } from '#apps';
import {
  AcceptanceGatesService,
  type AcceptanceRequest,
  type IdempotencyClaim,
  IdempotencyService,
  type MessageDraft,
  MessageEnqueuer,
  newMessage,
  type QuotaCounter,
  type SendingTerms,
} from '#messages';
import { DatabaseService, Settings, type Tx } from '#platform';
import type { BulkReplyDto } from '../bulk.dto.js';
import { KeyedSemaphore } from '../keyed-semaphore.js';
import type { RecipientList } from '../recipients/recipient-list.js';
import { BatchesRepository } from './batches.repository.js';

const CHUNK_SIZE = 1000;

interface BatchSubmission {
  readonly caller: Principal;
  readonly app: ActingApp;
  readonly draft: Omit<MessageDraft, 'to' | 'body'> & { batchId: string; body: string | undefined };
  readonly list: RecipientList;
  readonly terms: SendingTerms;
  readonly claim: IdempotencyClaim | undefined;
  readonly reply: BulkReplyDto;
}

/**
 * Stores a batch, its texts and its charge in one transaction. The balance and the caps are locked only
 * at its end, so the tenant's single texts do not wait while the rows go in.
 */
@Injectable()
export class BatchIntakeService {
  /** Lists get only a share of the pool. A long one holds a connection for seconds, so short ones have their own. */
  private readonly semaphores: Record<'long' | 'short', KeyedSemaphore>;

  constructor(
    settings: Settings,
    private readonly database: DatabaseService,
    private readonly repository: BatchesRepository,
    private readonly gates: AcceptanceGatesService,
    private readonly idempotency: IdempotencyService,
    private readonly enqueuer: MessageEnqueuer,
  ) {
    const share = Math.ceil(settings.databasePoolSize / 4);
    this.semaphores = { long: new KeyedSemaphore(share), short: new KeyedSemaphore(share) };
  }

  accept(batch: BatchSubmission): Promise<BulkReplyDto> {
    const store = (): Promise<BulkReplyDto> => this.database.transaction((tx) => this.store(tx, batch));
    if (batch.list.size <= CHUNK_SIZE) return this.semaphores.short.run(batch.app.tenantId, store);
    return this.semaphores.long.run(batch.app.tenantId, async () => (await this.precheck(batch)) ?? store());
  }

  /** Spares the database a long list that would be refused at the end. */
  private precheck(batch: BatchSubmission): Promise<BulkReplyDto | undefined> {
    return this.database.transaction(async (tx) => {
      const earlier = await this.idempotency.replyTo<BulkReplyDto>(tx, batch.claim);
      if (!earlier) await this.passGates(tx, batch);
      return earlier;
    });
  }

  private async store(tx: Tx, batch: BatchSubmission): Promise<BulkReplyDto> {
    const { caller, app, draft, list, terms, claim, reply } = batch;
    const earlier = await this.idempotency.replyTo<BulkReplyDto>(tx, claim);
    if (earlier) return earlier;
    for (let start = 0; start < list.size; start += CHUNK_SIZE) {
      const chunk = list.slice(start, start + CHUNK_SIZE);
      await this.enqueuer.insert(
        chunk.map((recipient) => newMessage(caller, app, Object.assign({}, draft, recipient), terms)),
        tx,
      );
    }
    const { batchId: id, from, body, reference, sendAt } = draft;
    const { size: waiting, rejected, segments, cost } = list;
    const totals = { waiting, rejected: rejected.length, segments, cost };
    await this.repository.insert(tx, {
      id,
      tenantId: app.tenantId,
      appId: app.appId,
      from,
      body,
      reference,
      sendAt,
      ...totals,
    });
    if (claim) await this.idempotency.remember(tx, [{ ...claim, reply }]);
    const counter = await this.passGates(tx, batch);
    await counter.save();
    return reply;
  }

  private async passGates(
    tx: Tx,
    { caller: { keyId, limits }, app, draft, list }: BatchSubmission,
  ): Promise<QuotaCounter> {
    const request: AcceptanceRequest = {
      ...app,
      id: draft.batchId,
      batchSize: list.size,
      cost: list.cost,
      keyId,
      limits,
    };
    const counter = await this.gates.open(tx, [request]);
    const refusal = counter.refusal(request);
    if (refusal) throw refusal;
    counter.take(request);
    return counter;
  }
}
