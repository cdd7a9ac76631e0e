import { Injectable } from '@nestjs/common';
import { type MessageFacts, MessageFactsRepository } from '#messages';
import { needsReference } from '../deliveries/plain-status-delivery.js';
import { TEST_MESSAGE } from '../payloads.js';
import type { DueDelivery } from './due-deliveries.js';
import { HandsetReplySender } from './handset-reply-sender.js';
import { WebhookAttemptWriter } from './webhook-attempt-writer.js';
import type { EndpointWithDueDeliveries } from './webhook-queue.repository.js';
import { type PostResult, WebhookSender } from './webhook-sender.js';
import type { WebhookTarget } from './webhook-target.js';

/** A due delivery with all that its request needs. */
export interface ReadyDelivery {
  readonly delivery: DueDelivery;
  readonly target: WebhookTarget;
  /** It is read only if the request needs more than the delivery stores. */
  readonly message: MessageFacts | undefined;
}

/** The three steps of every delivery, in whatever format: prepare it, post it, and act on the result. */
@Injectable()
export class WebhookDispatcher {
  constructor(
    private readonly messages: MessageFactsRepository,
    private readonly sender: WebhookSender,
    private readonly replySender: HandsetReplySender,
    private readonly attemptWriter: WebhookAttemptWriter,
  ) {}

  async prepare(endpoint: EndpointWithDueDeliveries): Promise<ReadyDelivery[]> {
    const target = this.sender.prepareTarget(endpoint);
    const needsEveryMessage = target.kind === 'callback' || target.foreignFormat !== undefined;
    const needing = needsEveryMessage ? endpoint.due : endpoint.due.filter(needsReference);
    const messages = await this.messages.findByIds(needing.flatMap(({ messageId }) => messageId ?? []));
    return endpoint.due.map((delivery) => ({
      delivery,
      target,
      message: delivery.messageId === null ? TEST_MESSAGE : messages.get(delivery.messageId),
    }));
  }

  post({ target, delivery, message }: ReadyDelivery): Promise<PostResult> {
    return this.sender.post(target, delivery, message);
  }

  /** Sends the answer's replies, unless this is a test or a replay of a success, and then stores the attempt. */
  async finish(
    endpointId: string,
    { delivery, target, message }: ReadyDelivery,
    result: PostResult,
  ): Promise<void> {
    const { answer, retryAfter, isUnsendable } = result;
    const { replyingKeyId: keyId, url } = target;
    let { attempt } = result;
    if (answer && keyId && message && delivery.messageId !== null && !delivery.hasSucceeded) {
      const replyError = await this.replySender.send(
        { deliveryId: delivery.id, keyId, inbound: message },
        answer,
      );
      attempt = { ...attempt, replyError };
    }
    await this.attemptWriter.store({ endpointId, delivery, url, attempt, retryAfter, isUnsendable });
  }
}
