import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, Repository } from 'typeorm';
import type { Principal } from '#access';
import { Message } from '../message.entity.js';
import type { MessageDto, MessageFilterDto } from '../messages.dto.js';
import { matching, present } from '../messages.service.js';
import type { CsvTable } from './csv-download.js';

const PAGE_SIZE = 500;

// prettier-ignore
const COLUMNS = [
  'messageId', 'createdAt', 'direction', 'status', 'from', 'to', 'body', 'segments', 'cost', 'errorCode', 'error',
  'tenantId', 'appId', 'carrierId', 'rcMessageId', 'batchId', 'userId', 'reference', 'sendAt', 'sentAt', 'updatedAt',
] as const;

@Injectable()
export class MessageExportService {
  constructor(@InjectRepository(Message) private readonly messages: Repository<Message>) {}

  table(caller: Principal, filter: MessageFilterDto): CsvTable<(typeof COLUMNS)[number]> {
    return { fileName: 'messages.csv', columns: COLUMNS, pages: this.pages(matching(caller, filter)) };
  }

  /** Each page is a query of its own, so a slow client holds no connection to the database. */
  private async *pages(where: FindOptionsWhere<Message>): AsyncGenerator<MessageDto[], void> {
    let last: Message | undefined;
    do {
      const query = this.messages
        .createQueryBuilder('message')
        .setFindOptions({ where })
        .orderBy({ 'message.createdAt': 'DESC', 'message.id': 'DESC' })
        .limit(PAGE_SIZE);
      if (last)
        query.andWhere('(message.createdAt, message.id) < (:at, :id)', { at: last.createdAt, id: last.id });
      const page = await query.getMany();
      yield page.map(present);
      last = page[PAGE_SIZE - 1];
    } while (last);
  }
}
