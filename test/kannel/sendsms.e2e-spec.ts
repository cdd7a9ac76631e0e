/**
 * Sends the same requests to Debian's Kannel and to Postern, and compares the replies, what reaches the carrier, and the
 * calls to the application. The last part asserts the differences that docs/from-kannel.md lists.
 */
import { encode, type Parameters, utf16be } from '../e2e/compat/plain-http.js';
import { type Side, useSideBySide } from './side-by-side.js';

const FROM = '+15550001111';
const TO = '+15551234567';
const ACCEPTED = { status: 202, type: 'text/html', text: '0: Accepted for delivery' };
const ESME_RINVDSTADR = 0x0b;

const onBothSides = useSideBySide();

const get = (side: Side, parameters: Parameters) => {
  const common = { username: 'test', password: side.password, from: FROM, to: TO, text: 'Hello' };
  return side.request(`/cgi-bin/sendsms?${encode({ ...common, ...parameters })}`);
};

function post(
  side: Side,
  type: string,
  body: string | Buffer,
  fields: Record<string, string | undefined> = {},
) {
  const given = Object.entries({ Username: 'test', Password: side.password, From: FROM, To: TO, ...fields });
  const headers = given.flatMap(([name, value]) =>
    value === undefined ? [] : [[`X-Kannel-${name}`, value]],
  );
  return side.request('/cgi-bin/sendsms', {
    method: 'POST',
    headers: [['Content-Type', type], ...headers],
    body,
  });
}

/** Does the work on both sides, fails unless the results are equal, and returns them. */
async function expectTheSame<Result>(work: (side: Side) => Promise<Result>) {
  const { kannel, postern } = await onBothSides(work);
  expect(postern).toEqual(kannel);
  return postern;
}

const receive = (side: Side, text: string, dataCoding = 0) =>
  side.smsc.deliver({
    source_addr_ton: 1,
    source_addr: TO.slice(1),
    dest_addr_ton: 1,
    destination_addr: FROM.slice(1),
    data_coding: dataCoding,
    short_message: text,
  });

function answerWith(side: Side, status: number, type: string, text: string) {
  side.application.respond = (response) => response.writeHead(status, { 'content-type': type }).end(text);
}

beforeEach(() => onBothSides(async (side) => answerWith(side, 200, 'text/plain', '')));

describe('both refuse, in the same words,', () => {
  it.each<Parameters>([
    { password: 'wrong' },
    { password: undefined },
    { to: undefined },
    { to: '' },
    { to: 'abc' },
    { to: '15551234567,15551234568' },
    { from: undefined },
    { from: '' },
    { charset: 'klingon' },
    { coding: '3' },
    { mclass: '4' },
    { mwi: '8' },
    { pid: '256' },
    { 'alt-dcs': '3' },
    { compress: '2' },
    { priority: '4' },
    { validity: '-2' },
    { deferred: '-2' },
    { 'dlr-mask': '128' },
    { 'dlr-mask': '3', 'dlr-url': 'nowhere' },
    { from: undefined, coding: '7' },
    { coding: '7', charset: 'klingon' },
  ])('a GET with %p', async (parameters) => {
    const { status } = await expectTheSame((side) => get(side, parameters));
    expect([400, 403]).toContain(status);
  });

  it.each<[string, Record<string, string | undefined>, number]>([
    ['application/x-www-form-urlencoded', {}, 400],
    ['application/json', {}, 400],
    ['text/html', {}, 415],
    ['text/plain', { Password: 'wrong' }, 403],
    ['text/plain', { To: undefined }, 400],
    ['text/plain', { Coding: '3' }, 400],
  ])('a POST of %s with %p', async (type, fields, status) => {
    expect(await expectTheSame((side) => post(side, type, 'Hello', fields))).toMatchObject({ status });
  });

  it('an unknown path', async () => {
    expect(await expectTheSame((side) => side.request('/cgi-bin/other'))).toMatchObject({ status: 404 });
  });
});

describe('both give the carrier the same', () => {
  const expectSameSubmits = (count: number, send: (side: Side) => Promise<unknown>) =>
    expectTheSame(async (side) => {
      expect(await send(side)).toEqual(ACCEPTED);
      return side.nextSubmits(count);
    });

  it.each<[string, Parameters, number]>([
    ['GSM, with its extension', { text: 'café @ 5€ [ok] a+b&c=100%' }, 1],
    ['Latin-1', { charset: 'ISO-8859-1', text: Buffer.from('café', 'latin1') }, 1],
    ['Windows-1252', { charset: 'windows-1252', text: Buffer.from([0x35, 0x80]) }, 1],
    ["RapidPro's Unicode", { coding: '2', text: utf16be('Привет 😀'), priority: '1' }, 1],
    ["an older RapidPro's Unicode", { coding: '2', charset: 'utf8', text: 'Привет 😀' }, 1],
    ["playSMS's Unicode", { coding: '2', charset: 'UTF-16BE', text: utf16be('Привет'), account: 'admin' }, 1],
    ["RapidSMS's receivers", { coding: '0', charset: 'ascii', to: `${TO} 15551234568 junk ${TO}` }, 2],
    ['a long text in GSM', { text: '0123456789'.repeat(32) }, 3],
    ['a long text in UCS-2', { coding: '2', text: utf16be('Привет'.repeat(20)) }, 2],
    ['flash', { mclass: '0' }, 1],
    ['flash in UCS-2', { mclass: '0', coding: '2', text: utf16be('Привет') }, 1],
    ['a sender name', { from: 'ACME' }, 1],
    ['a short code', { from: '2020' }, 1],
    [
      'options at their defaults',
      { pid: '0', 'alt-dcs': '0', rpi: '0', mclass: '-1', udh: '', colour: 'blue' },
      1,
    ],
  ])('for a GET with %s', async (_, parameters, count) => {
    expect(await expectSameSubmits(count, (side) => get(side, parameters))).toHaveLength(count);
  });

  it.each<[string, string | Buffer, Record<string, string>, string]>([
    ['text/plain', Buffer.from('café', 'latin1'), {}, 'café'],
    ['text/plain; charset=utf-8', 'Привет', { Coding: '2' }, 'Привет'],
    ['application/octet-stream', 'Hello', { Coding: '0' }, 'Hello'],
  ])('for a POST of %s', async (type, body, fields, text) => {
    expect(await expectSameSubmits(1, (side) => post(side, type, body, fields))).toMatchObject([{ text }]);
  });

  it('for a POST of XML', async () => {
    const xml = ({ password }: Side) => `<?xml version="1.0"?><message><submit>
      <da><number>${TO}</number></da><da><number>+15551234568</number></da><oa><number>${FROM}</number></oa>
      <from><username>test</username><password>${password}</password></from><ud>a+b%21 é &amp;</ud></submit></message>`;
    const submits = await expectSameSubmits(2, (side) => post(side, 'text/xml', xml(side)));
    expect(submits).toMatchObject([{ text: 'a b! é &' }, { text: 'a b! é &' }]);
  });
});

describe('both call a dlr-url alike', () => {
  const codes = 'd=%d&p=%p&P=%P&q=%q&F=%F&n=%n&i=%i&t=%t&T=%T&I=%I&c=%c&C=%C&kept=%20%3A%%';

  it.each<[string, string, object, string[]]>([
    ['27', `${codes}&A=%A`, { id: 'r1' }, ['1', '8']],
    ['31', codes, { id: 'r2', receipt: 'UNDELIV' }, ['2', '8']],
    ['3', codes, { id: 'r3', receipt: 'EXPIRED' }, ['2']],
    ['3', codes, { status: ESME_RINVDSTADR }, ['16']],
    ['8', codes, { id: 'r4' }, ['8']],
  ])('with the mask %s (case %#)', async (mask, query, answer, events) => {
    const calls = await expectTheSame(async (side) => {
      side.answerNextSubmit(answer);
      await get(side, {
        to: '15551234567',
        smsc: 'postern',
        'dlr-mask': mask,
        'dlr-url': `${side.application.url}/dlr?${query}`,
      });
      await side.nextSubmits(1);
      return side.nextCalls(events.length);
    });
    expect(calls.map((call) => new URLSearchParams(call).get('d'))).toEqual(events);
  });

  it('once for each receiver of a long text, and not for each part', async () => {
    const calls = await expectTheSame(async (side) => {
      const callback = { 'dlr-mask': '1', 'dlr-url': `${side.application.url}/dlr?p=%p` };
      await get(side, { to: `${TO} +15551234568`, text: 'a'.repeat(200), ...callback });
      await side.nextSubmits(4);
      return side.nextCalls(2);
    });
    expect(calls).toEqual(['p=%2B15551234567', 'p=%2B15551234568']);
  });
});

describe('both pass on an inbound message alike', () => {
  it.each([
    [' Join  the club, café (now)! 100% ', 0],
    ['Привет мир', 8],
  ])('if it is %j', async (text, dataCoding) => {
    const [call] = await expectTheSame(async (side) => {
      await receive(side, text, dataCoding);
      return side.nextCalls(1);
    });
    expect(new URLSearchParams(call).get('b')).toBe(text);
  });

  it.each([
    [200, 'text/plain; charset=utf-8', ' Merci, café\n', ' Merci, café\n'],
    [202, 'text/html', '<p>Fish\n  &amp; <b>caf&eacute;</b></p>', 'Fish & café'],
  ])('and text back an answer %i of %s', async (status, type, answer, text) => {
    const submits = await expectTheSame(async (side) => {
      answerWith(side, status, type, answer);
      await receive(side, 'Join');
      await side.nextCalls(1);
      return side.nextSubmits(1);
    });
    expect(submits).toMatchObject([{ from: FROM.slice(1), to: TO.slice(1), text }]);
  });
});

describe('Postern differs on purpose:', () => {
  /** Gives the refusal, or else what the carrier got. */
  const outcomesOf = (parameters: Parameters) =>
    onBothSides(async (side) => {
      const { status, text } = await get(side, parameters);
      return status === 202 ? (await side.nextSubmits(1))[0] : `${status} ${text}`;
    });

  it.each<[string, Parameters, object, object | string]>([
    [
      'it sends UCS-2 where Kannel writes "?"',
      { text: 'Hi Ж' },
      { text: 'Hi ?' },
      { text: 'Hi Ж', dataCoding: 8 },
    ],
    [
      'it sends GSM where that will do',
      { coding: '2', text: utf16be('Hi') },
      { dataCoding: 8 },
      { text: 'Hi', dataCoding: 0 },
    ],
    [
      'it gives a national number its country',
      { to: '5551234567' },
      { to: '5551234567' },
      { to: '15551234567' },
    ],
    ['it leaves out class 1', { mclass: '1' }, { dataCoding: 0xf1 }, { dataCoding: 0 }],
    ['it refuses an empty text', { text: '' }, { text: '' }, '400 Text is empty, rejected'],
    [
      'it refuses broken UTF-8',
      { text: Buffer.from([0xe9, 0x61]) },
      { text: '' },
      '400 Charset or body misformed, rejected',
    ],
    ['it refuses class 2', { mclass: '2' }, { dataCoding: 0xf2 }, '400 MClass field not supported, rejected'],
    [
      'it refuses binary',
      { coding: '1' },
      { dataCoding: 4 },
      '400 Binary Coding field not supported, rejected',
    ],
    [
      'it refuses a short code as receiver',
      { to: '2020' },
      { to: '2020' },
      '400 Number(s) has/have been denied by white- and/or black-lists.',
    ],
  ])('%s', async (_, parameters, kannel, postern) => {
    expect(await outcomesOf(parameters)).toMatchObject({ kannel, postern });
  });

  it('it sends a long text whole, where Kannel cuts it at max-messages', async () => {
    const text = 'a'.repeat(1600);
    const lengths = await onBothSides(async (side) => {
      await get(side, { text });
      const submits = await side.nextSubmits(side.name === 'kannel' ? 10 : 11);
      return submits.map((submit) => submit.text).join('').length;
    });
    expect(lengths).toEqual({ kannel: 1530, postern: 1600 });
  });

  it("it gives its own words after a refusal's status", async () => {
    const calls = await onBothSides(async (side) => {
      side.answerNextSubmit({ status: ESME_RINVDSTADR });
      await get(side, { 'dlr-mask': '16', 'dlr-url': `${side.application.url}/dlr?A=%A` });
      await side.nextSubmits(1);
      return new URLSearchParams((await side.nextCalls(1))[0]).get('A');
    });
    expect(calls).toEqual({
      kannel: 'NACK/0x0000000b/Invalid Destination Address',
      postern: 'NACK/0x0000000b/The carrier refused the destination (ESME_RINVDSTADR)',
    });
  });
});
