import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { Settings } from '#platform';
import { MessageFilterDto } from '../message-query.dto.js';
import { Message } from '../message.entity.js';
import { type MessageDto, toMessageDto } from '../messages.dto.js';
import { MessagesRepository } from '../messages.repository.js';
import type { CsvTable } from './csv-download.js';

const PAGE_SIZE = 500;

// prettier-ignore
const COLUMNS = [
  'messageId', 'createdAt', 'direction', 'status', 'from', 'to', 'body', 'segments', 'cost', 'errorCode', 'error',
  'tenantId', 'appId', 'carrierId', 'rcMessageId', 'batchId', 'userId', 'reference', 'sendAt', 'sentAt', 'updatedAt',
] as const;

/** Reads the messages that match a filter as a table, for streaming as CSV. */
@Injectable()
export class MessageExportService {
  constructor(
    private readonly messages: MessagesRepository,
    private readonly settings: Settings,
  ) {}

  toCsvTable(caller: Principal, filter: MessageFilterDto): CsvTable<(typeof COLUMNS)[number]> {
    return { fileName: 'messages.csv', columns: COLUMNS, pages: this.readPages(caller, filter) };
  }

  /** Each page is a query of its own, so a slow client holds no connection to the database. */
  private async *readPages(caller: Principal, filter: MessageFilterDto): AsyncGenerator<MessageDto[], void> {
    let last: Message | undefined;
    do {
      const page = await this.messages.findAfter(caller, filter, last, PAGE_SIZE);
      yield page.map((message) => toMessageDto(message, this.settings.publicUrl));
      last = page[PAGE_SIZE - 1];
    } while (last);
  }
}
