/**
 * Puts the simulator of each carrier type behind one interface, so that conformance.e2e-spec.ts can run the same tests
 * on all.
 */
import { type Client, eventually, freePort, TEXT } from '../../harness/index.js';
import { RingCentralSimulator, ringCentralError } from '../../simulators/ringcentral-simulator.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';
import { twilioError, TwilioSimulator } from '../../simulators/twilio-simulator.js';

export type Outcome = 'delivered' | 'undelivered' | 'rejected' | 'busy';
type MessageFields = typeof TEXT;
type ReceiptStatus = 'delivered' | 'undelivered';

/** The carrier's side of a connection, as the conformance tests control it. */
export interface SimulatedCarrier {
  readonly config: object;
  /** Arranges the outcome of the next message, and returns the number to send it to. */
  prepare(outcome: Outcome): string;
  /** Sends a delivery receipt for everything that the carrier has accepted. */
  report(status: ReceiptStatus): Promise<unknown>;
  receive(text: MessageFields, carrier: { api: Client; callbackUrl: string }): Promise<unknown>;
  stop(): Promise<void>;
}

/** A carrier that is reached over a network, and so can fail in more ways. */
export interface SimulatedRemoteCarrier extends SimulatedCarrier {
  /** A secret of `config`, with a value that the carrier refuses. */
  readonly wrongSecret: Record<string, string>;
  /** The most UCS-2 characters that the carrier takes, if that is fewer than Postern does. */
  readonly longestUnicodeBody?: number;
  /** Returns each message, or part of a concatenated message, that the carrier has accepted. */
  accepted(): MessageFields[];
  /** Makes the carrier send each receipt before its reply to the send. The reply waits until `stored` resolves. */
  reportFirst(stored: () => Promise<unknown>): void;
  /** Makes the carrier accept the next message, and break the connection before it replies. */
  loseReply(): Promise<unknown> | void;
  /** Starts the carrier again after `stop`, at the same address. Its port is from `freePort`, so that it stays free. */
  resume(): Promise<unknown>;
}

export function simulateSandbox(): Promise<SimulatedCarrier> {
  const endings = { delivered: '4567', rejected: '0001', undelivered: '0002', busy: '0003' };
  return Promise.resolve({
    config: {},
    prepare: (outcome) => `+1555123${endings[outcome]}`,
    report: () => Promise.resolve(),
    receive: (text, { api }) => api.post('/v1/sandbox/inbound', text).expect(202),
    stop: () => Promise.resolve(),
  });
}

export async function simulateTwilio(twilio = new TwilioSimulator()): Promise<SimulatedRemoteCarrier> {
  await twilio.start(await freePort());
  return {
    config: twilio.config,
    wrongSecret: { authToken: 'wrong' },
    prepare(outcome) {
      if (outcome === 'rejected') twilio.fail('send', twilioError(400, 21614, 'Not a mobile number'));
      if (outcome === 'busy') twilio.fail('send', twilioError(429, 20429, 'Too Many Requests'));
      return TEXT.to;
    },
    report: (status) =>
      Promise.all(
        twilio.messages.map((each) => twilio.report(each, status, status === 'delivered' ? 0 : 30005)),
      ),
    receive: (text, { callbackUrl }) => twilio.receive(callbackUrl, text),
    accepted: () => twilio.messages.map(({ from, to, body }) => ({ from, to, body })),
    reportFirst(stored) {
      twilio.beforeReply = (message) => twilio.report(message, 'delivered').then(stored);
    },
    loseReply: () => twilio.fail('send', 'drop-reply'),
    stop: () => twilio.stop(),
    resume: () => twilio.start(),
  };
}

export async function simulateRingCentral(): Promise<SimulatedRemoteCarrier> {
  const rc = await new RingCentralSimulator(TEXT.from).start(await freePort());
  const statuses = { delivered: ['Delivered'], undelivered: ['DeliveryFailed', 'SMS-CAR-411'] } as const;
  return {
    config: rc.config,
    wrongSecret: { jwt: 'wrong' },
    prepare(outcome) {
      if (outcome === 'rejected')
        rc.fail('send', ringCentralError(400, 'MSG-243', 'Phone number is blocked'));
      if (outcome === 'busy') rc.fail('send', ringCentralError(503, 'MSG-290', 'Try again later'));
      return TEXT.to;
    },
    report: (status) =>
      Promise.all(rc.sent.map((each) => rc.report(each, ...(statuses[status] as [string])))),
    async receive(text) {
      // The gateway may still be subscribing after it has answered that the carrier is created.
      await eventually(() => expect(rc.subscriptions.active).toHaveLength(1));
      return rc.receive(text);
    },
    accepted: () =>
      rc.sent.map(({ from, to, subject }) => ({
        from: from.phoneNumber,
        to: to[0].phoneNumber,
        body: subject,
      })),
    reportFirst(stored) {
      rc.beforeReply = (message) => rc.report(message, 'Delivered').then(stored);
    },
    loseReply: () => rc.fail('send', 'drop-reply'),
    stop: () => rc.stop(),
    resume: () => rc.start(),
  };
}

export async function simulateSmpp(): Promise<SimulatedRemoteCarrier> {
  const start = async (port: number) =>
    Object.assign(await SmscSimulator.start({ port }), {
      answer: () => ({ receipt: null }),
    }) as SmscSimulator;
  let smsc = await start(await freePort());
  const { config } = smsc;
  return {
    config,
    wrongSecret: { password: 'wrong' },
    prepare(outcome) {
      if (outcome === 'rejected') smsc.script.push({ status: 0x0b });
      if (outcome === 'busy') smsc.script.push({ status: 0x58 });
      return TEXT.to;
    },
    report: (status) =>
      Promise.all(
        smsc.accepted.map(({ id }) => smsc.sendReceipt(id, status === 'delivered' ? 'DELIVRD' : 'UNDELIV')),
      ),
    async receive({ from, to, body }) {
      await eventually(() => expect(smsc.receiver).toBeDefined());
      await smsc.deliver({ source_addr: from.slice(1), destination_addr: to.slice(1), short_message: body });
    },
    accepted: () =>
      smsc.accepted.map(({ pdu, text }) => ({
        from: `+${pdu.source_addr}`,
        to: `+${pdu.destination_addr}`,
        body: text,
      })),
    reportFirst() {
      // The simulator waits for the deliver_sm_resp, which follows the commit.
      smsc.answer = () => ({ receiptFirst: true });
    },
    async loseReply() {
      smsc.script.push({ silent: true });
      await eventually(() => expect(smsc.script).toEqual([]));
      smsc.reset();
    },
    stop: () => smsc.stop(),
    resume: async () => (smsc = await start(config.port)),
  };
}
