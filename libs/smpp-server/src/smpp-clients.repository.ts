import { Injectable } from '@nestjs/common';
import { ApiKey } from '#api-keys';
import { Message } from '#messages';
import { DatabaseService } from '#platform';
import type { DefaultAlphabet } from '#smpp';

/** Reads what the SMPP server needs to know about a client from the tables of other modules. */
@Injectable()
export class SmppClientsRepository {
  constructor(private readonly database: DatabaseService) {}

  async findAlphabet(keyId: string): Promise<DefaultAlphabet> {
    return (await this.database.manager.findOneByOrFail(ApiKey, { id: keyId })).smppAlphabet;
  }

  findMessage(appId: string, id: string): Promise<Message | null> {
    return this.database.manager.findOneBy(Message, { id, appId });
  }
}
