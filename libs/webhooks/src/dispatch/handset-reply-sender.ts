import { Injectable } from '@nestjs/common';
import { assertScopes, BadCredentialError } from '#access';
import { ApiKeyCredentialSource } from '#api-keys';
import { type MessageFacts, MessageIntakeService, SendDto } from '#messages';
import { DomainError, readInput } from '#platform';
import type { HandsetReply, ReadAnswer } from '../formats/webhook-format.js';

const MAX_REPLIES = 10;

interface AnsweredDelivery {
  readonly deliveryId: string;
  /** The API key that sends the replies, within its scopes and caps. */
  readonly keyId: string;
  readonly inbound: MessageFacts;
}

/**
 * Sends the texts that a receiver's answer holds back to the handset, as ordinary messages. They are accepted before
 * the attempt is stored, so a crash cannot lose them, and under idempotency keys, so the repeated attempt adds none.
 */
@Injectable()
export class HandsetReplySender {
  constructor(
    private readonly keys: ApiKeyCredentialSource,
    private readonly intake: MessageIntakeService,
  ) {}

  /** Returns why one of the replies was not sent, if any was not. It throws only if it is worth trying again. */
  async send(delivery: AnsweredDelivery, { replies, problem }: ReadAnswer): Promise<string | undefined> {
    if (replies.length > MAX_REPLIES) return `An answer may hold ${MAX_REPLIES} replies at most`;
    let firstProblem = problem;
    for (const [index, reply] of replies.entries()) {
      try {
        await this.accept(delivery, reply, index);
      } catch (error) {
        if (!(error instanceof DomainError)) throw error;
        // A conflict means that an interrupted attempt has sent a reply already, in other words.
        if (error.code === 'idempotency_conflict') continue;
        firstProblem ??=
          error instanceof BadCredentialError ? "The endpoint's key no longer works" : error.message;
      }
    }
    return firstProblem;
  }

  private async accept(
    { deliveryId, keyId, inbound }: AnsweredDelivery,
    reply: HandsetReply,
    index: number,
  ): Promise<void> {
    const caller = { ...(await this.keys.identifyById(keyId)), ip: null };
    assertScopes(caller, 'sms:send');
    const { to = inbound.from, from = inbound.to, body, mediaUrls, statusCallbackUrl, origin } = reply;
    const draft = { ...readInput(SendDto, { to, from, body, mediaUrls, statusCallbackUrl }), origin };
    await this.intake.accept(caller, draft, { idempotencyKey: `reply:${deliveryId}:${index}` });
  }
}
