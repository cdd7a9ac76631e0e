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
import { DatabaseService, KeyedSemaphore, Settings, type Tx } from '#platform';
import type { BulkReplyDto } from '../bulk.dto.js';
import type { RecipientList } from '../recipients/recipient-list.js';
import { BatchesRepository } from './batches.repository.js';

/** How many messages are inserted with one statement. A list that needs more than one counts as long. */
const CHUNK_SIZE = 1000;

/** A list that has been read and checked, with everything that is needed to store it. */
interface BatchSubmission {
  readonly caller: Principal;
  readonly app: ActingApp;
  readonly draft: Omit<MessageDraft, 'to' | 'body'> & { batchId: string; body: string | undefined };
  readonly list: RecipientList;
  readonly terms: SendingTerms;
  readonly claim: IdempotencyClaim | undefined;
  /** The reply to return, and to remember under the idempotency key, once the batch is stored. */
  readonly reply: BulkReplyDto;
}

/**
 * Stores a batch, its messages and its charge in one transaction, so that all of a list is accepted or none of it.
 * The acceptance gates (the balance and the message caps) are locked only at the end of that transaction, so the
 * tenant's single messages do not wait while the rows are inserted.
 */
@Injectable()
export class BatchIntakeService {
  /**
   * These hold lists to a share of the database's connection pool. A long list keeps its connection for seconds, so
   * short lists have a share of their own. In each share, a tenant stores one list at a time.
   */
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

  /**
   * Tries the gates without saving anything, so that the database is spared a long list that would be refused at the
   * end. Returns the earlier reply if the request is a repeat.
   */
  private precheck(batch: BatchSubmission): Promise<BulkReplyDto | undefined> {
    return this.database.transaction(async (tx) => {
      const earlier = await this.idempotency.lockAndFindReply<BulkReplyDto>(tx, batch.claim);
      if (!earlier) await this.passGates(tx, batch);
      return earlier;
    });
  }

  private async store(tx: Tx, batch: BatchSubmission): Promise<BulkReplyDto> {
    const { caller, app, draft, list, terms, claim, reply } = batch;
    const earlier = await this.idempotency.lockAndFindReply<BulkReplyDto>(tx, claim);
    if (earlier) return earlier;
    for (let start = 0; start < list.size; start += CHUNK_SIZE) {
      const chunk = list.slice(start, start + CHUNK_SIZE);
      await this.enqueuer.enqueue(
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

  /** Locks the gates and takes the whole batch from them, or throws their refusal. Nothing is written until `save`. */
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
    const refusal = counter.findRefusal(request);
    if (refusal) throw refusal;
    counter.take(request);
    return counter;
  }
}
