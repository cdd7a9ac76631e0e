import { assertNoErrorLogged, BaseGateway } from './base-gateway.js';
import { queueBackend } from './gateway.js';
import type { Env } from './postern-process.js';

/** What shared-gateway-process.ts answers about the gateway that it runs. */
export interface SharedGatewayState {
  url: string;
  adminKey: string;
  env: Env;
  output: string;
}

/**
 * One test file's connection to the gateway that a test run shares, which spares the file a start of its own.
 *
 * Other files use that gateway at the same time. So a test must keep to tenants that it has created: it may not count
 * the rows of a whole table, lock a table, or rely on the admin key being the only one.
 */
export class SharedGateway extends BaseGateway {
  url = '';
  adminKey = '';
  private outputLengthAtStart = 0;
  private readonly remoteCarrierIds: string[] = [];

  /** Waits until the shared gateway runs. The first file that asks makes it start. */
  async attach() {
    const { url, adminKey, env, output } = await fetchState();
    Object.assign(this, { url, adminKey, env });
    this.outputLengthAtStart = output.length;
    await this.connect();
  }

  /** Returns what the gateway has printed since this file attached to it, with the output of the file's own processes. */
  protected async readOutput() {
    const shared = (await fetchState()).output.slice(this.outputLengthAtStart);
    return [shared, ...this.processes.map(({ output }) => output)].join('\n');
  }

  override async carrier(tenantId: string, fields: object) {
    const carrier = await super.carrier(tenantId, fields);
    if (carrier.type !== 'sandbox') this.remoteCarrierIds.push(carrier.carrierId);
    return carrier;
  }

  /**
   * Leaves the shared gateway running, but deletes this file's carriers. Their simulators are about to stop, and the
   * gateway would go on calling ports that another file may be given.
   */
  override async stop() {
    await Promise.all(this.remoteCarrierIds.map((id) => this.admin.delete(`/v1/carriers/${id}`)));
    await super.stop();
  }
}

async function fetchState() {
  const reply = await fetch(`${process.env.TEST_SHARED_GATEWAY_HOST}/${queueBackend()}`);
  if (!reply.ok) throw new Error(`The shared gateway did not start: ${await reply.text()}`);
  return (await reply.json()) as SharedGatewayState;
}

/** Attaches the enclosing file to the shared gateway. Any error that the gateway logs meanwhile fails the file. */
export function useSharedGateway() {
  const gateway = new SharedGateway();
  beforeAll(() => gateway.attach());
  afterAll(async () => {
    await gateway.stop();
    assertNoErrorLogged(await gateway.readLog());
  });
  return gateway;
}
