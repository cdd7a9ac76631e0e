import { once } from 'node:events';
import smpp from 'smpp';

// The `smpp` package loads its character sets at first use, and Jest forbids loading a module between two tests. So
// they are loaded here.
smpp.encodings.UCS2.encode('');

export const SUBMIT = {
  source_addr: '15550001111',
  destination_addr: '15551234567',
  registered_delivery: 1,
  short_message: 'Hello',
};

/**
 * Simulates a customer's SMPP client (an ESME), which binds to the gateway's SMPP server, submits messages, and records
 * what is delivered to it. It is built on the `smpp` package, so that the gateway's server is tested against a codec
 * that we did not write.
 */
export class SmppClientSimulator {
  /** Every deliver_sm that has arrived so far. */
  readonly delivered = [];
  /**
   * The statuses with which to answer the next deliver_sm PDUs, where null means no answer. When it is empty, the
   * status is 0 (OK).
   */
  readonly script: (number | null)[] = [];
  readonly closed: Promise<void>;
  wasUnbound = false;

  private constructor(readonly session) {
    this.closed = new Promise((resolve) => session.once('close', resolve));
    session.on('error', () => session.destroy());
    session.on('enquire_link', (pdu) => session.send(pdu.response()));
    session.on('unbind', () => (this.wasUnbound = true));
    session.on('deliver_sm', (pdu) => {
      this.delivered.push(pdu);
      const [status = 0] = this.script.splice(0, 1);
      if (status !== null) session.send(pdu.response({ command_status: status }));
    });
  }

  /** `options` may hold `localAddress`, or `tls` and `ca`. */
  static async connect(port: number, options = {}): Promise<SmppClientSimulator> {
    const customer = new SmppClientSimulator(smpp.connect({ host: '127.0.0.1', port, ...options }));
    await once(customer.session, 'tls' in options ? 'secureConnect' : 'connect');
    return customer;
  }

  /** The message id and state of each delivery receipt, read from its short_message. */
  get receipts(): string[][] {
    return this.delivered
      .filter(({ esm_class }) => esm_class === 4)
      .map(({ short_message }) => /^id:(\S+) .* stat:(\w+)/.exec(short_message.message)!.slice(1));
  }

  /** The body of each inbound message, or of each of its parts. */
  get texts(): string[] {
    return this.delivered
      .filter(({ esm_class }) => esm_class !== 4)
      .map(({ short_message }) => short_message.message);
  }

  /** Sends a PDU. Resolves with the reply, or with an empty object if the socket closes first. */
  request(command: string, fields = {}): Promise<Record<string, number & string>> {
    return Promise.race([
      new Promise<never>((resolve) => this.session[command](fields, resolve)),
      this.closed.then(() => ({})),
    ]);
  }

  /** Binds with a key's SMPP credentials, and resolves with the status of the reply. */
  async bind({ smppSystemId, smppSecret }, as = 'transceiver'): Promise<number> {
    const fields = { system_id: smppSystemId, password: smppSecret, interface_version: 0x34 };
    return (await this.request(`bind_${as}`, fields)).command_status;
  }

  async submit(fields = {}): Promise<{ status: number; id: string }> {
    const reply = await this.request('submit_sm', { ...SUBMIT, ...fields });
    return { status: reply.command_status, id: reply.message_id };
  }

  drop(): Promise<void> {
    this.session.destroy();
    return this.closed;
  }
}
