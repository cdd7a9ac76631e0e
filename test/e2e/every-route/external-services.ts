import { Receiver } from '../../harness/index.js';
import { RingCentralSimulator } from '../../simulators/ringcentral-simulator.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';
import { TwilioSimulator } from '../../simulators/twilio-simulator.js';

/**
 * Returns the settings that switch the RingCentral connect flow on, and keep it away from RingCentral's own servers.
 */
export function ringCentralSettings(baseUrl: string, app = { clientId: 'client', clientSecret: 'secret' }) {
  return {
    RINGCENTRAL_BASE_URL: baseUrl,
    RINGCENTRAL_CLIENT_ID: app.clientId,
    RINGCENTRAL_CLIENT_SECRET: app.clientSecret,
  };
}

/**
 * Everything that the gateway may connect to in these tests: a webhook receiver and the carrier simulators, all on
 * loopback.
 */
export class ExternalServices {
  readonly receiver = new Receiver();
  readonly twilio = new TwilioSimulator();
  readonly ringCentral = new RingCentralSimulator();
  smpp!: SmscSimulator;

  async start() {
    await Promise.all([this.receiver.start(), this.twilio.start(), this.ringCentral.start()]);
    this.smpp = await SmscSimulator.start();
    return ringCentralSettings(this.ringCentral.url, this.ringCentral.oauth);
  }

  /** Returns the `config` of a carrier that uses the simulator of that type, if there is one. */
  configOf(type: string): Record<string, unknown> | undefined {
    const { twilio, ringCentral: ringcentral, smpp } = this;
    return { twilio, ringcentral, smpp }[type]?.config;
  }

  async stop() {
    await Promise.all([this.receiver, this.twilio, this.ringCentral, this.smpp].map((each) => each.stop()));
  }
}
