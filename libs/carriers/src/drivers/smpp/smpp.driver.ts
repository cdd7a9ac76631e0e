import { Injectable } from '@nestjs/common';
import type { CarrierDriver, ConfiguredHost, OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import { SmppBindTester } from './smpp-bind-tester.js';
import { type SmppCarrier, SmppConfig } from './smpp-config.js';
import { bindName, CLAIM_EVERY_MS, SmppConnectionManager } from './smpp-connection-manager.js';
import { hostsOf } from './smpp-hosts.js';
import { SubmitSmSender } from './submit-sm-sender.js';

/**
 * How many windows' worth of messages are in progress at once. The window is the limit on unanswered submits. A message
 * stays in progress until its result is stored, so it takes several times as many to keep the window full.
 */
const WINDOWS_IN_PROGRESS = 4;
/**
 * The traffic of several binds keeps the process busy, and results then gather for longer before they are stored. More is
 * not better, since every message in progress counts as possibly sent if the worker dies.
 */
const WINDOWS_IN_PROGRESS_WITH_SEVERAL_BINDS = 6;

/** The driver of `smpp` carriers. Each has a queue of its own, which only the worker that holds its bind serves. */
@Injectable()
export class SmppDriver implements CarrierDriver<SmppConfig> {
  readonly queueOf = bindName;
  private readonly sender = new SubmitSmSender();

  constructor(
    private readonly connections: SmppConnectionManager,
    private readonly bindTester: SmppBindTester,
  ) {}

  hostOf(config: SmppConfig): ConfiguredHost[] {
    return hostsOf(config).map(({ host }, index) => ({ field: index === 0 ? 'host' : 'backupHosts', host }));
  }

  accountOf(config: SmppConfig): string[] {
    const { systemId, password } = config;
    return hostsOf(config).map(({ host, port }) =>
      JSON.stringify([host.toLowerCase(), port, systemId, password]),
    );
  }

  canSend({ bind }: SmppConfig): boolean {
    return bind !== 'receiver';
  }

  capacity({ config: { window, binds = 1 } }: SmppCarrier): number {
    return binds * window * (binds > 1 ? WINDOWS_IN_PROGRESS_WITH_SEVERAL_BINDS : WINDOWS_IN_PROGRESS);
  }

  send({ id, sealedConfig }: SmppCarrier, message: OutboundMessage): Promise<SendOutcome> {
    const connection = this.connections.findConnection(id);
    if (connection?.carrier.sealedConfig === sealedConfig) return this.sender.send(connection, message);
    // The carrier has just been edited or enabled, and its new bind is a moment away.
    return Promise.resolve({ kind: 'deferred', waitMs: CLAIM_EVERY_MS });
  }

  test(carrier: SmppCarrier): Promise<{ warning?: string }> {
    return this.bindTester.check(carrier);
  }
}
