import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { LaneTurn, OutageLogger } from '#platform';
import { CommandStatus, isReceipt } from '#smpp';
import type { ClientBind } from '../binding/bind-authenticator.js';
import { type LeasedPdu, SmppOutboxRepository } from './smpp-outbox.repository.js';

/** How many deliver_sm PDUs may await a client's acknowledgement at once. */
export const DELIVERY_WINDOW = 10;
/** A bind leases more PDUs than its window holds, so the window stays full while acknowledgements are being stored. */
const MAX_LEASED = 10 * DELIVERY_WINDOW;
const POLL_MS = 100;

/**
 * Sends the queued delivery receipts and inbound messages, as deliver_sm PDUs, to this process's receiving binds.
 *
 * It polls the outbox with one query for all the binds. So the transaction that queues a PDU has nobody to notify, and
 * a bind in any process can take what is due. A PDU is leased (reserved for a time) while it is being sent, and is
 * deleted only when the client acknowledges it.
 */
@Injectable()
export class DeliverSmSender {
  private readonly outage = new OutageLogger(new Logger('SmppServer'), 'Delivering to an SMPP customer');
  private readonly binds = new Set<ClientBind>();
  private readonly deliveries = new Map<ClientBind, Promise<void>>();
  private polling?: Promise<void>;

  constructor(private readonly outbox: SmppOutboxRepository) {}

  /** Delivers to this bind until its session closes. */
  addBind(bind: ClientBind): void {
    this.binds.add(bind);
    void bind.session.closed.then(() => this.binds.delete(bind));
    this.polling ??= this.poll();
  }

  /** Resolves once all sessions have closed and the PDUs that they had leased are back in the outbox. */
  async waitUntilIdle(): Promise<void> {
    await this.polling;
    await Promise.all(this.deliveries.values());
  }

  private async poll(): Promise<void> {
    while (this.binds.size > 0) {
      await this.startDueDeliveries().catch(this.outage.logFailure);
      await sleep(POLL_MS);
    }
    this.polling = undefined;
  }

  private async startDueDeliveries(): Promise<void> {
    const idle = [...this.binds].filter((bind) => !this.deliveries.has(bind));
    if (idle.length === 0) return;
    const due = await this.outbox.findKeysWithDuePdus([...new Set(idle.map(({ keyId }) => keyId))]);
    for (const bind of idle.filter(({ keyId }) => due.has(keyId))) {
      const delivery = this.deliverDue(bind).catch(this.outage.logFailure);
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
      more = await new LaneTurn(work, bind.session.ended).run();
  }

  private async deliver({ session, caller }: ClientBind, pdu: LeasedPdu): Promise<void> {
    const { message } = pdu;
    // An inbound message is dropped if the key has lost the scope to read it since it was queued.
    if (!isReceipt(message) && !caller.scopes.includes('sms:read')) {
      await this.outbox.remove(pdu);
      return;
    }
    const reply = await session.request({ command: 'deliver_sm', message }).catch(() => undefined);
    // A refusal or a timeout backs off. A closed session is not this PDU's failure, so it is due again at once.
    if (reply?.status === CommandStatus.ESME_ROK) await this.outbox.remove(pdu);
    else if (reply || session.isOpen) await this.outbox.retryLater(pdu);
    else await this.outbox.release(pdu);
  }
}
