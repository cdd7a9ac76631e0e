import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { LaneTurn, OutageLogger } from '#platform';
import { isReceipt, Status } from '#smpp';
import type { ClientBind } from '../binding/bind-authenticator.js';
import { type LeasedPdu, SmppOutboxRepository } from './smpp-outbox.repository.js';

export const DELIVERY_WINDOW = 10;
/** More than the window, which then stays full while acknowledgements are being stored. */
const MAX_LEASED = 10 * DELIVERY_WINDOW;
const POLL_MS = 100;

/**
 * Empties the outbox onto this process's receiving binds. One query looks for the work of all of them, so an
 * event's transaction has nobody to notify, and a bind in any process can take what is due.
 */
@Injectable()
export class DeliverSmSender {
  private readonly outage = new OutageLogger(new Logger('SmppServer'), 'Delivering to an SMPP customer');
  private readonly binds = new Set<ClientBind>();
  private readonly deliveries = new Map<ClientBind, Promise<void>>();
  private polling?: Promise<void>;

  constructor(private readonly outbox: SmppOutboxRepository) {}

  /** Until the bind's link closes. */
  addBind(bind: ClientBind): void {
    this.binds.add(bind);
    void bind.session.closed.then(() => this.binds.delete(bind));
    this.polling ??= this.poll();
  }

  /** Resolves, after all links have closed, once what they had in hand is back in the outbox. */
  async waitUntilIdle(): Promise<void> {
    await this.polling;
    await Promise.all(this.deliveries.values());
  }

  private async poll(): Promise<void> {
    while (this.binds.size > 0) {
      await this.startDueDeliveries().catch(this.outage.failed);
      await sleep(POLL_MS);
    }
    this.polling = undefined;
  }

  private async startDueDeliveries(): Promise<void> {
    const idle = [...this.binds].filter((bind) => !this.deliveries.has(bind));
    if (idle.length === 0) return;
    const due = await this.outbox.findKeysWithDuePdus([...new Set(idle.map(({ keyId }) => keyId))]);
    for (const bind of idle.filter(({ keyId }) => due.has(keyId))) {
      const delivery = this.deliverDue(bind).catch(this.outage.failed);
      this.deliveries.set(
        bind,
        delivery.finally(() => this.deliveries.delete(bind)),
      );
    }
  }

  private async deliverDue(bind: ClientBind): Promise<void> {
    const work = {
      capacity: MAX_LEASED,
      lease: (limit: number) => this.outbox.lease(bind.keyId, limit),
      handle: (pdu: LeasedPdu) => this.deliver(bind, pdu),
      renew: (pdus: LeasedPdu[]) => this.outbox.renewLeases(pdus),
    };
    for (let more = true; more && bind.session.isOpen;)
      more = await new LaneTurn(work, bind.session.ended).take();
  }

  private async deliver({ session, caller }: ClientBind, pdu: LeasedPdu): Promise<void> {
    const { message } = pdu;
    // The key has lost the scope since this text was queued.
    if (!isReceipt(message) && !caller.scopes.includes('sms:read')) {
      await this.outbox.remove(pdu);
      return;
    }
    const reply = await session.request({ command: 'deliver_sm', message }).catch(() => undefined);
    if (reply?.status === Status.ESME_ROK) await this.outbox.remove(pdu);
    else if (reply || session.isOpen) await this.outbox.retryLater(pdu);
    else await this.outbox.release(pdu);
  }
}
