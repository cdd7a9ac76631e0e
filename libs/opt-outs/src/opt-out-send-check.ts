import { Injectable } from '@nestjs/common';
import type { MessageAddresses, SendCheck, SendRefusal } from '#messages';
import { Batcher } from '#platform';
import { OptOutsRepository } from './opt-outs.repository.js';

const OPTED_OUT = { error: 'The recipient has opted out', code: 'opted_out' };

/** Asked just before sending, so that a STOP also holds back what was queued or scheduled before it. */
@Injectable()
export class OptOutSendCheck implements SendCheck {
  private readonly optOutLookups = new Batcher<MessageAddresses, boolean>((texts) =>
    this.optOutsRepository.areOptedOut(texts),
  );

  constructor(private readonly optOutsRepository: OptOutsRepository) {}

  async refusal(text: MessageAddresses): Promise<SendRefusal | undefined> {
    return (await this.optOutLookups.add(text)) ? OPTED_OUT : undefined;
  }
}
