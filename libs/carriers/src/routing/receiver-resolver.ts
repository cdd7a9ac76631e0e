import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { SECOND } from '#platform';
import type { InboundMessage } from '../carrier-events.js';
import { ReceiversRepository } from './receivers.repository.js';

/** The carrier waits for our answer meanwhile, and so do its other inbound messages. */
const LONGEST_WAIT_MS = 2 * SECOND;
const RECHECK_MS = 50;

/**
 * Decides which tenant an inbound message belongs to: the borrower if our number is lent, on a shared number the tenant
 * that last texted that handset from it, and otherwise the carrier's own tenant.
 */
@Injectable()
export class ReceiverResolver {
  constructor(private readonly receivers: ReceiversRepository) {}

  /** Returns a tenant id for each message, in the order given. The list is empty if the carrier does not exist. */
  async findReceiverIds(carrierId: string, messages: readonly InboundMessage[]): Promise<string[]> {
    const holders = await this.receivers.findHolders(
      carrierId,
      messages.map(({ to }) => to),
    );
    const replies = messages.filter(({ playedBy }, index) => !playedBy && holders[index]?.isShared);
    const texterIds = await this.findLastTexterIds(carrierId, replies);
    return messages.flatMap((message, index) => {
      const holder = holders[index];
      return holder ? (message.playedBy ?? texterIds.get(message) ?? holder.holderId) : [];
    });
  }

  /**
   * A reply can overtake the write that says that its message has left. But a message in mid-send may also be about
   * to be refused, and must then not draw a reply that is meant for a neighbour. So where it would change the receiver,
   * its outcome is waited for. If none comes in time, the message may not even have left, since a worker holds more
   * messages than it has submitted. It then counts only if no other has left.
   */
  private async findLastTexterIds(
    carrierId: string,
    replies: readonly InboundMessage[],
  ): Promise<Map<InboundMessage, string | null>> {
    const texterIds = new Map<InboundMessage, string | null>();
    const giveUpAt = Date.now() + LONGEST_WAIT_MS;
    let undecided = replies;
    while (undecided.length > 0) {
      const texters = await this.receivers.findTexters(carrierId, undecided);
      const inDoubt: InboundMessage[] = [];
      for (const [index, reply] of undecided.entries()) {
        const { lastId = null, sendingId = null } = texters[index] ?? {};
        texterIds.set(reply, lastId ?? sendingId);
        if (sendingId !== null && sendingId !== lastId) inDoubt.push(reply);
      }
      undecided = Date.now() < giveUpAt ? inDoubt : [];
      if (undecided.length > 0) await sleep(RECHECK_MS);
    }
    return texterIds;
  }
}
