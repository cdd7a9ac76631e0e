import { eventually, Receiver, useSharedGateway } from '../harness/index.js';
import { SmscSimulator, type SubmitAnswer } from '../simulators/smsc-simulator.js';
import { Kannel } from './kannel.js';

const INBOUND_QUERY = 'p=%p&P=%P&q=%q&a=%a&b=%b&k=%k&s=%s&r=%r&c=%c&C=%C&n=%n&d=%d&t=%t&T=%T&I=%I&kept=%20%%';

/** Kannel or Postern, with a carrier behind it and an application in front. */
export class Side {
  url = '';
  password = '';
  private seenSubmits = 0;
  private seenCalls = 0;

  constructor(
    readonly name: 'kannel' | 'postern',
    readonly smsc: SmscSimulator,
    readonly application: Receiver,
  ) {}

  /** Makes a request, and returns the reply as its status, its media type and its text. */
  async request(path: string, init?: RequestInit) {
    const reply = await fetch(this.url + path, init);
    return {
      status: reply.status,
      type: reply.headers.get('content-type')?.split(';')[0],
      text: await reply.text(),
    };
  }

  /** Waits for this many more submit_sm at the carrier, and returns what a handset would notice of each. */
  async nextSubmits(count: number) {
    await eventually(() => expect(this.smsc.submits.length).toBeGreaterThanOrEqual(this.seenSubmits + count));
    const submits = this.smsc.submits.slice(this.seenSubmits);
    this.seenSubmits += submits.length;
    return submits
      .map(({ pdu, text }) => ({
        from: pdu.source_addr,
        to: pdu.destination_addr,
        dataCoding: pdu.data_coding,
        // The header of a part ends with the number of parts and its own number. The reference before them is arbitrary.
        part: pdu.short_message.udh?.[0].subarray(-2).join('/'),
        text,
      }))
      .sort((a, b) => `${a.to} ${a.part}`.localeCompare(`${b.to} ${b.part}`));
  }

  /** Waits for this many more calls to the application, and returns their queries, undecoded and in sorted order. */
  async nextCalls(count: number) {
    const { requests } = this.application;
    await eventually(() => expect(requests.length).toBeGreaterThanOrEqual(this.seenCalls + count));
    const calls = requests.slice(this.seenCalls);
    this.seenCalls += calls.length;
    return calls.map(({ path }) => withoutTimesAndIds(path.slice(path.indexOf('?') + 1))).sort();
  }

  answerNextSubmit(answer: SubmitAnswer) {
    this.smsc.script.push(answer);
  }
}

/** Replaces what must differ between two gateways with its kind, and so still compares its form. */
function withoutTimesAndIds(query: string) {
  return query
    .replace(/=\d{4}-\d\d-\d\d\+\d\d:\d\d:\d\d\b/g, '=<time>')
    .replace(/(T=|date%3A)\d{10}\b/g, '$1<time>')
    .replace(/=[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\b/g, '=<uuid>');
}

/**
 * Starts Debian's Kannel for the enclosing file, and a tenant of Postern that is set up in the same way. Returns a
 * function that does the same work on both sides, and gives both results.
 */
export function useSideBySide() {
  const gateway = useSharedGateway();
  let realKannel: Kannel | undefined;
  let sides: Side[] = [];

  async function startKannel(side: Side) {
    const inbound = {
      inboundUrl: `${side.application.url}/in`,
      inboundQuery: INBOUND_QUERY,
      sendsReplies: true,
    };
    realKannel = await Kannel.start({ ...side.smsc.config, ...inbound });
    Object.assign(side, { url: `http://127.0.0.1:${realKannel.ports.send}`, password: 'test' });
  }

  async function startPostern(side: Side) {
    const { tenantId, api, apiKey } = await gateway.tenant({ sandbox: false });
    await gateway.carrier(tenantId, {
      type: 'smpp',
      config: side.smsc.config,
      numbers: ['+15550001111', 'ACME', '2020'],
    });
    const url = `${side.application.url}/in?${INBOUND_QUERY}`;
    await api
      .post('/v1/webhook-endpoints', { url, format: 'kannel', events: ['sms_inbound'], sendReplies: true })
      .expect(201);
    await eventually(() => expect(side.smsc.sessions.size).toBe(1));
    Object.assign(side, { url: gateway.url, password: apiKey });
  }

  beforeAll(async () => {
    const newSide = async (name: Side['name']) =>
      new Side(name, await SmscSimulator.start(), await new Receiver().start());
    sides = await Promise.all([newSide('kannel'), newSide('postern')]);
    await Promise.all([startKannel(sides[0]), startPostern(sides[1])]);
  });

  afterAll(async () => {
    await realKannel?.stop();
    await Promise.all(sides.flatMap(({ smsc, application }) => [smsc.stop(), application.stop()]));
  });

  return async <Result>(work: (side: Side) => Promise<Result>) => {
    const [kannel, postern] = await Promise.all(sides.map(work));
    return { kannel, postern };
  };
}
