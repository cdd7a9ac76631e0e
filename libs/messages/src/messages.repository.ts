import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, In, Repository } from 'typeorm';
import { confiningAppId, inReach, type Principal } from '#access';
import {
  DatabaseService,
  deleteInBatches,
  during,
  matchingAddress,
  PageDto,
  readPage,
  type Tx,
} from '#platform';
import { EVENT_STATUSES } from './lifecycle/message-event.js';
import { MessageFilterDto, MessageQueryDto } from './message-query.dto.js';
import { Message } from './message.entity.js';
import { DeliveryReportQueryDto } from './reports/delivery-reports.dto.js';

type MessagePage = PageDto & { rows: Message[] };

/** Reads stored messages, always within the caller's reach: the tenants that its credential may see. */
@Injectable()
export class MessagesRepository {
  constructor(
    @InjectRepository(Message) private readonly messages: Repository<Message>,
    private readonly database: DatabaseService,
  ) {}

  find(caller: Principal, id: string): Promise<Message | null> {
    return this.messages.findOneBy({ id, tenantId: inReach(caller) });
  }

  findTimeline(
    caller: Principal,
    id: string,
  ): Promise<Pick<Message, 'direction' | 'createdAt' | 'timeline'> | null> {
    return this.messages.findOne({
      where: { id, tenantId: inReach(caller) },
      select: { id: true, direction: true, createdAt: true, timeline: true },
    });
  }

  /** A caller that is confined to one app may change only the messages of that app. */
  lockForChange(tx: Tx, caller: Principal, id: string): Promise<Message | null> {
    const where = { id, tenantId: inReach(caller), appId: confiningAppId(caller) };
    return tx.findOne(Message, { where, lock: { mode: 'for_no_key_update' } });
  }

  findPage(caller: Principal, query: MessageQueryDto): Promise<MessagePage> {
    return readPage(this.messages, whereOf(caller, query), query);
  }

  /** Reads a page of the outbound messages that have been sent or have ended. */
  findReportPage(caller: Principal, query: DeliveryReportQueryDto): Promise<MessagePage> {
    const where = {
      ...whereOf(caller, query),
      id: query.messageId,
      status: query.status ?? In(EVENT_STATUSES),
    };
    return readPage(this.messages, where, query);
  }

  /** Reads up to `limit` messages, newest first, from just after `last` if that is given. */
  findAfter(
    caller: Principal,
    filter: MessageFilterDto,
    last: Message | undefined,
    limit: number,
  ): Promise<Message[]> {
    const query = this.messages
      .createQueryBuilder('message')
      .setFindOptions({ where: whereOf(caller, filter) })
      .orderBy({ 'message.createdAt': 'DESC', 'message.id': 'DESC' })
      .limit(limit);
    if (last)
      query.andWhere('(message.createdAt, message.id) < (:at, :id)', { at: last.createdAt, id: last.id });
    return query.getMany();
  }

  /** A message that was scheduled long ago may have been sent just now, so its last change must be that old too. */
  deleteFinishedBefore(cutoff: Date, stop: AbortSignal): Promise<void> {
    const where = 'created_at < $1 AND updated_at < $1 AND lane IS NULL';
    return deleteInBatches(this.database, { table: 'messages', where, values: [cutoff] }, stop);
  }
}

function whereOf(caller: Principal, filter: MessageFilterDto): FindOptionsWhere<Message> {
  const { direction, status, from, to, appId, carrierId, batchId, errorCode, possibleOptOut } = filter;
  return {
    tenantId: inReach(caller, filter.tenantId),
    direction,
    status,
    from: matchingAddress(from),
    to: matchingAddress(to),
    appId,
    carrierId,
    batchId,
    errorCode,
    possibleOptOut,
    createdAt: during(filter.startDate, filter.endDate),
  };
}
