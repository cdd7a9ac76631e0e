import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { Settings } from '#platform';
import { type MessageDto, toMessageDto } from '../messages.dto.js';
import { MessagesRepository } from '../messages.repository.js';
import {
  type DeliveryReportDto,
  type DeliveryReportListDto,
  type DeliveryReportQueryDto,
  REPORT_FIELDS,
} from './delivery-reports.dto.js';

/** Lists what became of outbound messages without their bodies, for callers who may not read what they say. */
@Injectable()
export class DeliveryReportsService {
  constructor(
    private readonly messages: MessagesRepository,
    private readonly settings: Settings,
  ) {}

  async list(caller: Principal, query: DeliveryReportQueryDto): Promise<DeliveryReportListDto> {
    const { rows, ...page } = await this.messages.findReportPage(caller, query);
    return { reports: rows.map((row) => toReport(toMessageDto(row, this.settings.publicUrl))), ...page };
  }
}

function toReport(fields: MessageDto): DeliveryReportDto {
  return Object.fromEntries(REPORT_FIELDS.map((name) => [name, fields[name]])) as object as DeliveryReportDto;
}
