import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import type { Principal } from '#access';
import { readPage } from '#platform';
import { EVENT_STATUSES } from '../lifecycle/message-event.js';
import { Message } from '../message.entity.js';
import { matching, present } from '../messages.service.js';
import {
  type DeliveryReportDto,
  type DeliveryReportListDto,
  type DeliveryReportQueryDto,
  REPORT_FIELDS,
} from './delivery-reports.dto.js';

/** What became of outbound texts, for callers who may not read what they say. */
@Injectable()
export class DeliveryReportsService {
  constructor(@InjectRepository(Message) private readonly messages: Repository<Message>) {}

  async list(caller: Principal, query: DeliveryReportQueryDto): Promise<DeliveryReportListDto> {
    const where = {
      ...matching(caller, query),
      id: query.messageId,
      status: query.status ?? In(EVENT_STATUSES),
    };
    const { rows, ...page } = await readPage(this.messages, where, query);
    return { reports: rows.map(toReport), ...page };
  }
}

function toReport(message: Message): DeliveryReportDto {
  const fields = present(message);
  return Object.fromEntries(REPORT_FIELDS.map((name) => [name, fields[name]])) as object as DeliveryReportDto;
}
