import { Injectable } from '@nestjs/common';
import { assertScopes, type Principal } from '#access';
import { IdempotencyService, type Message, MessageCancellationService } from '#messages';
import { DomainError, NotFoundError } from '#platform';
import { CommandStatus, type FollowUpRequest, formatTime, numberOfState, type SmppReply } from '#smpp';
import { SmppClientsRepository } from '../smpp-clients.repository.js';
import { receiptStateOf } from '../statuses.js';
import { ClientAddressParser } from './client-address-parser.js';
import { bufferIdOfPart } from './submit-sm-handler.js';

type CancelRequest = Extract<FollowUpRequest, { command: 'cancel_sm' }>;

/**
 * Answers query_sm, which asks for a message's state, and cancel_sm. As on a carrier's SMSC, a client can ask only
 * about its own messages, which here are those of its key's app.
 */
@Injectable()
export class QueryCancelHandler {
  constructor(
    private readonly clients: SmppClientsRepository,
    private readonly addressParser: ClientAddressParser,
    private readonly idempotency: IdempotencyService,
    private readonly cancellation: MessageCancellationService,
  ) {}

  async answer(caller: Principal, request: FollowUpRequest): Promise<SmppReply> {
    assertScopes(caller, 'sms:send');
    const isQuery = request.command === 'query_sm';
    try {
      return await (isQuery
        ? this.answerQuery(caller, request.messageId)
        : this.answerCancel(caller, request));
    } catch (error) {
      if (!(error instanceof DomainError) || ![404, 409].includes(error.status)) throw error;
      return {
        status: isQuery ? CommandStatus.ESME_RQUERYFAIL : CommandStatus.ESME_RCANCELFAIL,
        id: request.messageId,
      };
    }
  }

  private async answerQuery(caller: Principal, id: string): Promise<SmppReply> {
    const message = await this.findMessage(caller, id);
    const state = receiptStateOf({ ...message, wasSent: message.sentAt !== null });
    const finalDate = state === 'ENROUTE' ? '' : formatTime(message.updatedAt);
    const errorCode = message.status === 'failed' ? 1 : 0;
    return {
      status: CommandStatus.ESME_ROK,
      id,
      progress: { finalDate, messageState: numberOfState(state), errorCode },
    };
  }

  private async answerCancel(caller: Principal, request: CancelRequest): Promise<SmppReply> {
    if (request.messageId !== '')
      await this.cancellation.cancel(caller, (await this.findMessage(caller, request.messageId)).id);
    else await this.cancellation.cancelBetween(caller, await this.addressParser.parse(caller, request));
    return { status: CommandStatus.ESME_ROK };
  }

  /**
   * Finds a message by the id that its submit_sm was answered with. The id of an earlier part of a concatenated message
   * leads to the message through its idempotency key, for as long as that key is kept.
   */
  private async findMessage(caller: Principal, givenId: string): Promise<Message> {
    const appId = caller.appId ?? '';
    const bufferId = bufferIdOfPart(givenId);
    const id = bufferId
      ? (await this.idempotency.findReply<{ messageId: string }>(appId, bufferId))?.messageId
      : givenId;
    const message = id && (await this.clients.findMessage(appId, id));
    if (!message) throw new NotFoundError('Message');
    return message;
  }
}
