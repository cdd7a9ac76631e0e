import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, Repository } from 'typeorm';
import { inReach, type Principal } from '#access';
import { during, ExtensionRegistry, matchingAddress, NotFoundError, readPage } from '#platform';
import { measureText } from '#smpp';
import { isRefunded, Message } from './message.entity.js';
import type {
  MessageDto,
  MessageFilterDto,
  MessageListDto,
  MessageQueryDto,
  TimelineDto,
} from './messages.dto.js';
import { TIMELINE_SOURCES, type TimelineEntry } from './timeline.js';

/** Reads messages. A caller reads those of every tenant in its reach. */
@Injectable()
export class MessagesService {
  constructor(
    @InjectRepository(Message) private readonly messages: Repository<Message>,
    private readonly extensions: ExtensionRegistry,
  ) {}

  async get(caller: Principal, id: string): Promise<MessageDto> {
    const message = await this.messages.findOneBy({ id, tenantId: inReach(caller) });
    if (!message) throw new NotFoundError('Message');
    return present(message);
  }

  async list(caller: Principal, query: MessageQueryDto): Promise<MessageListDto> {
    const { rows, ...page } = await readPage(this.messages, matching(caller, query), query);
    return { messages: rows.map(present), ...page };
  }

  async timeline(caller: Principal, id: string): Promise<TimelineDto> {
    const message = await this.messages.findOne({
      where: { id, tenantId: inReach(caller) },
      select: { id: true, direction: true, createdAt: true, timeline: true },
    });
    if (!message) throw new NotFoundError('Message');
    const elsewhere = await Promise.all(
      this.extensions.all(TIMELINE_SOURCES).map((each) => each.entriesOf(caller, id)),
    );
    const first: TimelineEntry = {
      at: message.createdAt,
      type: message.direction === 'inbound' ? 'received' : 'accepted',
    };
    const later = [
      ...message.timeline.map((entry) => ({ ...entry, at: new Date(entry.at) })),
      ...elsewhere.flat(),
    ];
    return { messageId: id, timeline: [first, ...later.sort((a, b) => a.at.getTime() - b.at.getTime())] };
  }
}

export function matching(caller: Principal, query: MessageFilterDto): FindOptionsWhere<Message> {
  const { direction, status, from, to, appId, carrierId, batchId, errorCode, possibleOptOut } = query;
  const createdAt = during(query.startDate, query.endDate);
  return {
    tenantId: inReach(caller, query.tenantId),
    direction,
    status,
    from: matchingAddress(from),
    to: matchingAddress(to),
    appId,
    carrierId,
    batchId,
    errorCode,
    possibleOptOut,
    createdAt,
  };
}

export function present(message: Message): MessageDto {
  return {
    messageId: message.id,
    status: message.status,
    direction: message.direction,
    to: message.to,
    from: message.from,
    body: message.body,
    segments: message.segments,
    encoding: measureText(message.body).encoding,
    rcMessageId: message.carrierRef,
    error: message.error,
    errorCode: message.errorCode,
    possibleOptOut: message.possibleOptOut,
    tenantId: message.tenantId,
    appId: message.appId,
    carrierId: message.carrierId,
    batchId: message.batchId,
    userId: message.userId,
    reference: message.reference,
    cost: message.cost !== null && isRefunded(message) ? 0 : message.cost,
    sendAt: message.sendAt,
    expiresAt: message.expiresAt,
    sentAt: message.sentAt,
    createdAt: message.createdAt,
    updatedAt: message.updatedAt,
  };
}
