import { Injectable } from '@nestjs/common';
import type { MessageAddresses, SendCheck, SendRefusal } from '#messages';
import { Batcher } from '#platform';
import { OptOutsRepository } from './opt-outs.repository.js';

const OPTED_OUT = { error: 'The recipient has opted out', code: 'opted_out' };

/**
 * Refuses a message whose recipient has opted out. It runs just before the message goes to a carrier, rather
 * than when it is accepted, so that a STOP also holds back messages that were already queued or scheduled.
 * Concurrent checks share one query.
 */
@Injectable()
export class OptOutSendCheck implements SendCheck {
  private readonly optOutLookups = new Batcher<MessageAddresses, boolean>((messages) =>
    this.optOutsRepository.areOptedOut(messages),
  );

  constructor(private readonly optOutsRepository: OptOutsRepository) {}

  async findRefusal(message: MessageAddresses): Promise<SendRefusal | undefined> {
    return (await this.optOutLookups.add(message)) ? OPTED_OUT : undefined;
  }
}
