/** Puts the simulator of each HTTP vendor behind one interface, so that one table of cases runs against them all. */
import { freePort, TEXT } from '../../harness/index.js';
import { plivoError, PlivoSimulator } from '../../simulators/plivo-simulator.js';
import type { Fault, Reply } from '../../simulators/scripted-api.js';
import { telnyxError, TelnyxSimulator } from '../../simulators/telnyx-simulator.js';
import { newSid, twilioError, TwilioSimulator } from '../../simulators/twilio-simulator.js';
import type {
  Callback,
  HandsetMessage,
  SentMessage,
  VendorSimulator,
} from '../../simulators/vendor-simulator.js';
import { vonageError, VonageSimulator } from '../../simulators/vonage-simulator.js';
import { type SimulatedRemoteCarrier, simulateTwilio } from './simulated-carriers.js';

type ReceiptStatus = 'sent' | 'delivered' | 'undelivered' | 'optedOut';

export interface SimulatedHttpCarrier extends SimulatedRemoteCarrier {
  /** Queues a fault for the next send. */
  fail(fault: Fault): void;
  /** Returns how many sends the vendor has been asked for, whatever it answered. */
  sends(): number;
  report(status: ReceiptStatus): Promise<unknown>;
  receive(text: HandsetMessage, carrier: { callbackUrl: string }): Promise<Response>;
  /** Posts an inbound message whose sender was changed after it was signed. */
  forge(callbackUrl: string): Promise<Response>;
}

/** A vendor's own words may quote anything, and none of it may reach a tenant. */
export const PRIVATE_WORDS = 'Account 8c1f52 may not do that';

type Reason = 'throttled' | 'busy' | 'account' | 'suspended' | 'sender' | 'message' | 'optedOut';

/** How each vendor refuses a send, for the reasons that it gives at that point. */
export const REFUSALS = {
  twilio: {
    throttled: twilioError(429, 20429, 'Too Many Requests'),
    busy: twilioError(400, 21611, 'The queue is full'),
    account: twilioError(401, 20003, PRIVATE_WORDS),
    suspended: twilioError(403, 10001, 'Account not active'),
    message: twilioError(400, 21211, 'Invalid number'),
    optedOut: twilioError(400, 21610, 'Unsubscribed recipient'),
  },
  telnyx: {
    throttled: { ...telnyxError(429, 10011, PRIVATE_WORDS), headers: { 'x-ratelimit-reset': '1' } },
    busy: telnyxError(403, 40318, PRIVATE_WORDS),
    account: telnyxError(402, 20100, PRIVATE_WORDS),
    suspended: telnyxError(403, 20013, PRIVATE_WORDS),
    sender: telnyxError(400, 40305, PRIVATE_WORDS),
    message: telnyxError(400, 40310, PRIVATE_WORDS),
    optedOut: telnyxError(403, 40300, PRIVATE_WORDS),
  },
  vonage: {
    throttled: vonageError(1, PRIVATE_WORDS),
    busy: vonageError(5, PRIVATE_WORDS),
    account: vonageError(9, PRIVATE_WORDS),
    sender: vonageError(15, PRIVATE_WORDS),
    message: vonageError(7, PRIVATE_WORDS),
  },
  plivo: {
    throttled: plivoError(429, PRIVATE_WORDS),
    account: plivoError(401, PRIVATE_WORDS),
    sender: plivoError(400, `Invalid src. ${PRIVATE_WORDS}`),
    message: plivoError(400, { dst: [PRIVATE_WORDS] }),
  },
  // The generic driver passes the carrier's words on, so these have none that are private.
  http: {
    throttled: telnyxError(429, 10011),
    busy: telnyxError(403, 40318),
    account: telnyxError(402, 20100),
    sender: telnyxError(400, 40305, 'Unknown sender'),
    message: telnyxError(400, 40310),
    optedOut: telnyxError(403, 40300),
  },
} satisfies Record<string, Partial<Record<Reason, Reply>>>;

interface VendorDialect<Message extends SentMessage> {
  config: object;
  wrongSecret: object;
  refusals: { throttled: Reply; message: Reply };
  longestUnicodeBody?: number;
  /** The vendor's status and error code for each outcome. */
  statuses: Record<ReceiptStatus, [status: string, code?: number]>;
  receipts(message: Message, status: string, code?: number): Callback[];
  inbound(url: string, text: HandsetMessage): Callback[];
}

const withPlus = (number: string) => number.replace(/^\+?/, '+');

function simulateVendor<Message extends SentMessage>(
  vendor: VendorSimulator<Message>,
  { refusals, statuses, receipts, inbound, ...facts }: VendorDialect<Message>,
): SimulatedHttpCarrier {
  const postAll = (callbacks: Callback[]) => Promise.all(callbacks.map((each) => vendor.post(each)));
  return {
    ...facts,
    prepare(outcome) {
      if (outcome === 'rejected') vendor.fail('send', refusals.message);
      if (outcome === 'busy') vendor.fail('send', refusals.throttled);
      return TEXT.to;
    },
    fail: (fault) => vendor.fail('send', fault),
    sends: () => vendor.count('send'),
    report: (status) => postAll(vendor.messages.flatMap((each) => receipts(each, ...statuses[status]))),
    receive: async (text, { callbackUrl }) => (await postAll(inbound(callbackUrl, text)))[0],
    forge(callbackUrl) {
      const [callback] = inbound(callbackUrl, TEXT);
      return vendor.post({ ...callback, body: callback.body!.replace(TEXT.from.slice(1), '15550009999') });
    },
    accepted: () =>
      vendor.messages.map(({ from, to, body }) => ({ from: withPlus(from), to: withPlus(to), body })),
    reportFirst(stored) {
      vendor.beforeReply = (message) => postAll(receipts(message, 'delivered')).then(stored);
    },
    loseReply: () => vendor.fail('send', 'drop-reply'),
    stop: () => vendor.stop(),
    resume: () => vendor.start(),
  };
}

async function simulateTelnyx(overrides?: (telnyx: TelnyxSimulator) => object) {
  const telnyx = await new TelnyxSimulator().start(await freePort());
  return simulateVendor(telnyx, {
    config: telnyx.config,
    wrongSecret: { apiKey: 'wrong' },
    refusals: REFUSALS.telnyx,
    longestUnicodeBody: 670,
    statuses: {
      sent: ['sent'],
      delivered: ['delivered'],
      undelivered: ['delivery_failed', 40008],
      optedOut: ['sending_failed', 40300],
    },
    receipts: (...report) => [telnyx.receipt(...report)],
    inbound: (url, text) => [telnyx.inbound(url, text)],
    ...overrides?.(telnyx),
  });
}

/** The generic driver, which its config alone teaches to speak to Telnyx. */
function simulateGeneric() {
  const [id, handset] = ['data.payload.id', 'data.payload.to.0'];
  return simulateTelnyx(({ url, apiKey }) => ({
    refusals: REFUSALS.http,
    wrongSecret: { secrets: { key: 'wrong' } },
    config: {
      url: `${url}/v2/messages`,
      testUrl: `${url}/v2/balance`,
      secrets: { key: apiKey },
      headers: { Authorization: 'Bearer {{secrets.key}}' },
      body: { from: '{{from}}', to: '{{to}}', text: '{{text}}', webhook_url: '{{receiptUrl}}' },
      idPath: 'data.id',
      reply: { statusPath: 'errors.0.code', tryLater: [40318], declined: [40305], optedOut: [40300] },
      receipts: {
        idPath: id,
        statusPath: `${handset}.status`,
        codePath: 'data.payload.errors.0.code',
        delivered: ['delivered'],
        failed: ['delivery_failed', 'sending_failed'],
        optedOut: [40300],
      },
      inbound: {
        idPath: id,
        fromPath: 'data.payload.from.phone_number',
        toPath: `${handset}.phone_number`,
        textPath: 'data.payload.text',
      },
    },
  }));
}

async function simulateVonage() {
  const vonage = await new VonageSimulator().start(await freePort());
  return simulateVendor(vonage, {
    config: vonage.config,
    wrongSecret: { apiSecret: 'wrong' },
    refusals: REFUSALS.vonage,
    statuses: {
      sent: ['accepted'],
      delivered: ['delivered'],
      undelivered: ['failed', 3],
      optedOut: ['rejected', 9],
    },
    receipts: (...report) => vonage.receipts(...report),
    inbound: (url, text) => vonage.inbound(url, text),
  });
}

async function simulatePlivo() {
  const plivo = await new PlivoSimulator().start(await freePort());
  return simulateVendor(plivo, {
    config: plivo.config,
    wrongSecret: { authToken: 'wrong' },
    refusals: REFUSALS.plivo,
    longestUnicodeBody: 737,
    statuses: {
      sent: ['sent'],
      delivered: ['delivered'],
      undelivered: ['undelivered', 70],
      optedOut: ['failed', 200],
    },
    receipts: (...report) => [plivo.receipt(...report)],
    inbound: (url, text) => [plivo.inbound(url, text)],
  });
}

async function simulateTwilioOverHttp(): Promise<SimulatedHttpCarrier> {
  const twilio = new TwilioSimulator();
  const codes = { sent: 0, delivered: 0, undelivered: 30005, optedOut: 21610 };
  return {
    ...(await simulateTwilio(twilio)),
    fail: (fault) => twilio.fail('send', fault),
    sends: () => twilio.count('send'),
    report: (status) =>
      Promise.all(
        twilio.messages.map((each) =>
          twilio.report(each, status === 'optedOut' ? 'failed' : status, codes[status]),
        ),
      ),
    receive: ({ id, from, to, body }, { callbackUrl }) =>
      twilio.receive(callbackUrl, { sid: id, from, to, body }),
    forge: (callbackUrl) =>
      twilio.callBack(
        callbackUrl,
        { MessageSid: newSid(), From: TEXT.from, To: TEXT.to },
        { From: '+15550009999' },
      ),
  };
}

export const HTTP_CARRIERS = {
  twilio: simulateTwilioOverHttp,
  telnyx: () => simulateTelnyx(),
  vonage: simulateVonage,
  plivo: simulatePlivo,
  http: simulateGeneric,
};
