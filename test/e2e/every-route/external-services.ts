import { Receiver } from '../../harness/index.js';
import { PlivoSimulator } from '../../simulators/plivo-simulator.js';
import { RingCentralSimulator } from '../../simulators/ringcentral-simulator.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';
import { TelnyxSimulator } from '../../simulators/telnyx-simulator.js';
import { TwilioSimulator } from '../../simulators/twilio-simulator.js';
import { VonageSimulator } from '../../simulators/vonage-simulator.js';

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
  private readonly vendors = {
    telnyx: new TelnyxSimulator(),
    vonage: new VonageSimulator(),
    plivo: new PlivoSimulator(),
  };

  async start() {
    await Promise.all(this.httpServers.map((each) => each.start()));
    this.smpp = await SmscSimulator.start();
    return ringCentralSettings(this.ringCentral.url, this.ringCentral.oauth);
  }

  /** Returns the `config` of a carrier that uses the simulator of that type, if there is one. */
  configOf(type: string): Record<string, unknown> | undefined {
    const { twilio, ringCentral: ringcentral, smpp } = this;
    return { twilio, ringcentral, smpp, ...this.vendors }[type]?.config;
  }

  async stop() {
    await Promise.all([...this.httpServers, this.smpp].map((each) => each.stop()));
  }

  private get httpServers() {
    return [this.receiver, this.twilio, this.ringCentral, ...Object.values(this.vendors)];
  }
}
