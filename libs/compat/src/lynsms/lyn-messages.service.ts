import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { BulkService } from '#bulk';
import { CarrierDriverRegistry } from '#carriers';
import { type MessageDto, MessageIntakeService, type MessageQueryDto, MessagesService } from '#messages';
import { Settings } from '#platform';
import { toCurrencyUnits } from './currency-units.js';
import type {
  LynBatchDto,
  LynBulkDto,
  LynMessageDto,
  LynMessageListDto,
  LynSendDto,
} from './lyn-messages.dto.js';

/**
 * Translates LynSMS's message routes into calls to the services behind `/v1`, and their results into its
 * fields.
 */
@Injectable()
export class LynMessagesService {
  constructor(
    private readonly settings: Settings,
    private readonly intake: MessageIntakeService,
    private readonly bulk: BulkService,
    private readonly messages: MessagesService,
    private readonly drivers: CarrierDriverRegistry,
  ) {}

  async send(caller: Principal, request: LynSendDto, idempotencyKey?: string): Promise<LynMessageDto> {
    const { messageId } = await this.intake.accept(caller, request, { idempotencyKey });
    return this.get(caller, messageId);
  }

  async sendBulk(caller: Principal, request: LynBulkDto, idempotencyKey?: string): Promise<LynBatchDto> {
    const bulkRequest = { ...request, reference: request.reference ?? undefined };
    const { batchId, accepted, rejected, cost, currency } = await this.bulk.accept(
      caller,
      bulkRequest,
      idempotencyKey,
    );
    return { id: batchId, object: 'batch', accepted, rejected, cost: toCurrencyUnits(cost), currency };
  }

  async list(caller: Principal, query: MessageQueryDto): Promise<LynMessageListDto> {
    const { messages, total, nextCursor } = await this.messages.list(caller, query);
    const items = await Promise.all(messages.map((message) => this.toLynMessage(message)));
    return { object: 'list', items, total, next_cursor: nextCursor };
  }

  async get(caller: Principal, messageId: string): Promise<LynMessageDto> {
    return this.toLynMessage(await this.messages.get(caller, messageId));
  }

  /** The fields are picked by name on purpose: a new field of `MessageDto` does not belong in LynSMS's reply. */
  private async toLynMessage(message: MessageDto): Promise<LynMessageDto> {
    const { messageId: id, to, from, body, status, segments, reference, error, carrierId } = message;
    const carrier = carrierId === null ? undefined : await this.drivers.loadCarrier(carrierId);
    return {
      id,
      object: 'message',
      to,
      from,
      body,
      status,
      segments,
      reference,
      error,
      cost: toCurrencyUnits(message.cost),
      currency: this.settings.currency,
      provider: carrier?.type ?? null,
      created_at: message.createdAt,
      sent_at: message.sentAt,
    };
  }
}
