import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { And, type FindOptionsWhere, In, LessThan, MoreThanOrEqual, Repository } from 'typeorm';
import { confiningAppId, inReach, type Principal } from '#access';
import {
  during,
  matchingAddress,
  newestFirst,
  PageDto,
  PartitionService,
  readPage,
  readSlice,
  type Slice,
  type SliceQuery,
  type Tx,
} from '#platform';
import { EVENT_STATUSES } from './lifecycle/message-event.js';
import { MessageFilterDto, MessageQueryDto } from './message-query.dto.js';
import { Message, MESSAGE_ID } from './message.entity.js';
import { DeliveryReportQueryDto } from './reports/delivery-reports.dto.js';

type MessagePage = PageDto & { rows: Message[] };

const TIMELINE_FIELDS = {
  id: true,
  direction: true,
  carrierId: true,
  createdAt: true,
  sentAt: true,
  deliveredAt: true,
  timeline: true,
} as const;

/** Reads stored messages, always within the caller's reach: the tenants that its credential may see. */
@Injectable()
export class MessagesRepository {
  constructor(
    @InjectRepository(Message) private readonly messages: Repository<Message>,
    private readonly partitions: PartitionService,
  ) {}

  find(caller: Principal, id: string): Promise<Message | null> {
    return this.findById(id, (where) => this.messages.findOneBy({ ...where, tenantId: inReach(caller) }));
  }

  findTimeline(caller: Principal, id: string): Promise<Pick<Message, keyof typeof TIMELINE_FIELDS> | null> {
    return this.findById(id, (where) =>
      this.messages.findOne({ where: { ...where, tenantId: inReach(caller) }, select: TIMELINE_FIELDS }),
    );
  }

  /** A caller that is confined to one app may change only the messages of that app. */
  lockForChange(tx: Tx, caller: Principal, id: string): Promise<Message | null> {
    const reach = { tenantId: inReach(caller), appId: confiningAppId(caller) };
    return this.findById(id, (where) =>
      tx.findOne(Message, { where: { ...where, ...reach }, lock: { mode: 'for_no_key_update' } }),
    );
  }

  findPage(caller: Principal, query: MessageQueryDto): Promise<MessagePage> {
    return readPage(this.messages, whereOf(caller, query), query);
  }

  findSlice(caller: Principal, filter: MessageFilterDto, slice: SliceQuery): Promise<Slice<Message>> {
    return readSlice(this.messages, whereOf(caller, filter), slice);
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
    return newestFirst(this.messages, whereOf(caller, filter), last).limit(limit).getMany();
  }

  /** Looks in the partition that the id names, and then in all, which the wholly random ids of version 0.1.0 need. */
  private async findById(
    id: string,
    find: (where: FindOptionsWhere<Message>) => Promise<Message | null>,
  ): Promise<Message | null> {
    const { from, until } = this.partitions.rangeAround('messages', MESSAGE_ID.hourOf(id));
    return (await find({ id, createdAt: And(MoreThanOrEqual(from), LessThan(until)) })) ?? find({ id });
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
    reference: filter.reference,
    errorCode,
    possibleOptOut,
    createdAt: during(filter.startDate, filter.endDate),
  };
}
