import { Injectable } from '@nestjs/common';
import type { Tx } from '#platform';
import { hostOfBaseUrl } from '../../http-helpers/base-url.js';
import type { AfterCommitWork, CarrierDriver, OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import type { Carrier } from '../../carrier.entity.js';
import { findCallQueueWarning, NO_SENDERS, readSenders } from './api/account.js';
import { RingCentralApiClient } from './api/ringcentral-api-client.js';
import { RingCentralConnectionsService } from './connection/ringcentral-connections.service.js';
import { RingCentralSignOutService } from './connection/ringcentral-sign-out.service.js';
import { RingCentralMaintenanceTask } from './maintenance/ringcentral-maintenance.task.js';
import { RingCentralSubscriptionService } from './maintenance/ringcentral-subscription.service.js';
import { RingCentralMediaAuthorizer } from './media/ringcentral-media-authorizer.js';
import { RingCentralConfig } from './ringcentral-config.js';
import { RingCentralMessageSender } from './sending/ringcentral-message-sender.js';

/** The driver of `ringcentral` carriers. `RingCentralModule` describes the parts that it delegates to. */
@Injectable()
export class RingCentralDriver implements CarrierDriver<RingCentralConfig> {
  readonly hostOf = hostOfBaseUrl;

  constructor(
    private readonly api: RingCentralApiClient,
    private readonly connections: RingCentralConnectionsService,
    private readonly maintenance: RingCentralMaintenanceTask,
    private readonly mediaAuthorizer: RingCentralMediaAuthorizer,
    private readonly sender: RingCentralMessageSender,
    private readonly signOutService: RingCentralSignOutService,
    private readonly subscriptions: RingCentralSubscriptionService,
  ) {}

  callbackUrl(): string {
    return this.subscriptions.address;
  }

  /**
   * Sends one message at a time. That is ample for RingCentral's 40 a minute, and it means that no other send is in
   * flight when a 429 starts a penalty period.
   */
  capacity(): number {
    return 1;
  }

  heldSenders(carrier: Carrier): Promise<string[]> {
    return this.sender.heldSenders(carrier);
  }

  send({ id }: Carrier, message: OutboundMessage): Promise<SendOutcome> {
    return this.sender.send(id, message);
  }

  mediaHeaders({ id }: Carrier, url: URL): Promise<Record<string, string>> {
    return this.mediaAuthorizer.headersFor(id, url);
  }

  async test({ id, numbers }: Carrier): Promise<{ warning?: string }> {
    const call = this.api.forConnection({ carrierId: id });
    const senders = await readSenders(call);
    if (senders.length === 0) throw new Error(NO_SENDERS);
    const foreign = numbers.filter((number) => !senders.includes(number));
    if (foreign.length > 0) throw new Error(`This RingCentral user may not send from ${foreign.join(', ')}`);
    return { warning: await findCallQueueWarning(call, numbers.length > 0 ? numbers : senders) };
  }

  async resetSession(tx: Tx, carrierId: string): Promise<AfterCommitWork> {
    const old = await this.connections.find({ carrierId }, tx);
    await this.connections.replace(tx, carrierId, old);
    return async () => {
      await Promise.all([this.signOutService.signOut(old), this.maintenance.setUp(carrierId)]);
    };
  }
}
