import { once } from 'node:events';
import smpp from 'smpp';

// The `smpp` package loads its character sets at first use, and Jest forbids loading a module between two tests. So
// they are loaded here.
smpp.encodings.UCS2.encode('');

export const SYSTEM_ID = 'postern';
export const PASSWORD = 'secret12';

/** Says how to answer one submit_sm. The default is to accept it under a new id, and then send a DELIVRD receipt. */
export interface SubmitAnswer {
  status?: number;
  id?: string;
  /** The `stat:` field of the delivery receipt, or null to send no receipt. */
  receipt?: string | null;
  /** The message id as the receipt writes it, where that differs from the id in the reply. */
  receiptId?: string;
  /** Set this to send the receipt before the reply to the submit_sm. */
  receiptFirst?: boolean;
  /** Set this to leave the submit_sm unanswered. */
  silent?: boolean;
  /** The reply is held back until this promise resolves. */
  after?: Promise<unknown>;
}

export interface Submit {
  pdu;
  /** The PDU as it came over the wire. */
  bytes: Buffer;
  session;
  text: string;
  at: number;
  status: number;
  id: string;
}

/**
 * Simulates a carrier's SMPP server (an SMSC). It records every bind and submit_sm, answers as `script` and `answer`
 * say, and can deliver receipts and inbound messages. It is built on the `smpp` package, so that the gateway's client
 * is tested against a codec that we did not write.
 */
export class SmscSimulator {
  readonly submits: Submit[] = [];
  /** Every bind request so far, refused ones included. */
  readonly binds = [];
  /** The bound sessions, each with its bind command. */
  readonly sessions = new Map();
  /** The answers to the next submits, in order. When it is empty, `answer` decides. */
  readonly script: SubmitAnswer[] = [];
  answer: (pdu, session) => SubmitAnswer = () => ({});
  answersEnquireLink = true;
  /** A bind beyond this many is refused, as carriers limit the binds of an account. */
  maxSessions = Infinity;
  /** The password that a bind must give. */
  password = PASSWORD;
  /** Set this to accept each bind and then hang up, as a front end does whose back end is down. */
  dropsBinds = false;
  unbinds = 0;
  /** The highest number of sessions that were ever bound at once. */
  mostSessions = 0;

  private readonly server;
  private tails = 0;

  private constructor(tls) {
    this.server = smpp.createServer({ ...tls }, (session) => this.accept(session));
  }

  static async start({ host = '127.0.0.1', port = 0, tls = undefined } = {}): Promise<SmscSimulator> {
    const carrier = new SmscSimulator(tls);
    await once(carrier.server.listen(port, host), 'listening');
    return carrier;
  }

  /** The `config` of a Postern carrier that binds here. */
  get config() {
    const { address: host, port } = this.server.address();
    return { host, port, systemId: SYSTEM_ID, password: PASSWORD };
  }

  get accepted(): Submit[] {
    return this.submits.filter(({ status }) => status === 0);
  }

  /** The newest session that may be sent a deliver_sm. */
  get receiver() {
    return [...this.sessions].findLast(([, command]) => command !== 'bind_transmitter')?.[0];
  }

  /** Sends a deliver_sm, or another command, to a receiving bind. Resolves with the status of its reply. */
  deliver(fields, command = 'deliver_sm', session = this.receiver): Promise<number> {
    return new Promise((resolve) => session[command](fields, (reply) => resolve(reply.command_status)));
  }

  /** Sends a malformed deliver_sm, with extra bytes after its last field. Resolves with the status of its reply. */
  deliverWithTail(fields, hex: string): Promise<number> {
    const sequence = 0x7000_0000 + this.tails++;
    const pdu = Buffer.concat([
      new smpp.PDU('deliver_sm', { ...fields, sequence_number: sequence }).toBuffer(),
      Buffer.from(hex, 'hex'),
    ]);
    pdu.writeUInt32BE(pdu.length);
    const session = this.receiver;
    session.socket.write(pdu);
    return new Promise((resolve) =>
      session.on('pdu', (reply) => reply.sequence_number === sequence && resolve(reply.command_status)),
    );
  }

  /**
   * Sends a delivery receipt. Given the `submit` PDU, the receipt carries its addresses, swapped, as the standard asks.
   * Without it the receipt has no addresses, as at some carriers.
   */
  sendReceipt(id: string, stat: string, err = '000', submit?): Promise<number> {
    const text = `id:${id} sub:001 dlvrd:001 submit date:2601011200 done date:2601011200 stat:${stat} err:${err} text:`;
    const addresses = submit && {
      source_addr: submit.destination_addr,
      destination_addr: submit.source_addr,
    };
    return this.deliver({ ...addresses, esm_class: 0x04, data_coding: 0, short_message: Buffer.from(text) });
  }

  /** Resets every connection, as a firewall would. */
  reset(): void {
    for (const session of this.server.sessions) session.socket.resetAndDestroy();
    this.sessions.clear();
  }

  async stop(): Promise<void> {
    for (const session of this.server.sessions) session.destroy();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private accept(session): void {
    session.on('error', () => session.destroy());
    session.on('close', () => this.sessions.delete(session));
    session.on('enquire_link', (pdu) => this.answersEnquireLink && session.send(pdu.response()));
    // The package reads one PDU from the socket at a time, and each read is also an event.
    const chunks: Buffer[] = [];
    let bytes: Buffer;
    session.socket.on('data', (chunk) => chunks.push(chunk));
    session.on('pdu', () => (bytes = Buffer.concat(chunks.splice(0))));
    session.on('submit_sm', (pdu) => this.submit(session, pdu, bytes));
    session.on('unbind', (pdu) => {
      this.unbinds++;
      this.sessions.delete(session);
      session.send(pdu.response());
    });
    for (const command of ['bind_transceiver', 'bind_transmitter', 'bind_receiver']) {
      session.on(command, (pdu) => this.bind(session, pdu));
    }
  }

  private bind(session, pdu): void {
    this.binds.push(pdu);
    if (pdu.system_id !== SYSTEM_ID || pdu.password !== this.password) {
      session.send(pdu.response({ command_status: smpp.ESME_RINVPASWD }));
      return;
    }
    if (this.sessions.size >= this.maxSessions) {
      session.send(pdu.response({ command_status: smpp.ESME_RBINDFAIL }));
      return;
    }
    this.sessions.set(session, pdu.command);
    this.mostSessions = Math.max(this.mostSessions, this.sessions.size);
    session.send(pdu.response({ system_id: 'simulator' }));
    if (this.dropsBinds) session.close();
  }

  private async submit(session, pdu, bytes: Buffer): Promise<void> {
    const maySubmit = ['bind_transceiver', 'bind_transmitter'].includes(this.sessions.get(session));
    const answer = maySubmit
      ? (this.script.shift() ?? this.answer(pdu, session))
      : { status: smpp.ESME_RINVBNDSTS };
    const { status = 0, id = `a${this.submits.length + 1}`, receipt = 'DELIVRD', receiptId = id } = answer;
    this.submits.push({
      pdu,
      bytes,
      session,
      text: (pdu.message_payload ?? pdu.short_message).message,
      at: Date.now(),
      status,
      id,
    });
    if (answer.silent) return;
    await answer.after;
    if (receipt && answer.receiptFirst) await this.sendReceipt(receiptId, receipt, '000', pdu);
    session.send(pdu.response({ command_status: status, message_id: id }));
    const owesReceipt = status === 0 && pdu.registered_delivery & 1 && !answer.receiptFirst;
    if (receipt && owesReceipt && this.receiver) void this.sendReceipt(receiptId, receipt, '000', pdu);
  }
}
