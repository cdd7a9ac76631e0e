import { Injectable } from '@nestjs/common';
import type { CarrierDriver, OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import { SmppBindTester } from './smpp-bind-tester.js';
import { type SmppCarrier, SmppConfig } from './smpp-config.js';
import { bindName, CLAIM_EVERY_MS, SmppConnectionManager } from './smpp-connection-manager.js';
import { SubmitSmSender } from './submit-sm-sender.js';

/**
 * How many windows' worth of messages are in progress at once. The window is the limit on unanswered submits. A message
 * stays in progress until its result is stored, so it takes several times as many to keep the window full.
 */
const WINDOWS_IN_PROGRESS = 4;

/** The driver of `smpp` carriers. Each has a queue of its own, which only the worker that holds its bind serves. */
@Injectable()
export class SmppDriver implements CarrierDriver<SmppConfig> {
  readonly queueOf = bindName;
  private readonly sender = new SubmitSmSender();

  constructor(
    private readonly connections: SmppConnectionManager,
    private readonly bindTester: SmppBindTester,
  ) {}

  hostOf({ host }: SmppConfig): { field: string; host: string } {
    return { field: 'host', host };
  }

  accountOf({ host, port, systemId, password }: SmppConfig): string {
    return JSON.stringify([host.toLowerCase(), port, systemId, password]);
  }

  capacity({ config }: SmppCarrier): number {
    return config.window * WINDOWS_IN_PROGRESS;
  }

  send({ id, sealedConfig }: SmppCarrier, message: OutboundMessage): Promise<SendOutcome> {
    const connection = this.connections.findConnection(id);
    if (connection?.carrier.sealedConfig === sealedConfig) return this.sender.send(connection, message);
    // The carrier has just been edited or enabled, and its new bind is a moment away.
    return Promise.resolve({ kind: 'deferred', waitMs: CLAIM_EVERY_MS });
  }

  async test(carrier: SmppCarrier): Promise<object> {
    await this.bindTester.check(carrier);
    return {};
  }
}
