import type { HttpConfig } from '../config/http-config.js';
import { EchoMask } from './echo-mask.js';
import { readCallback } from './read-callback.js';

const OURS = '+15550001111';
const OUR_ID = 'msg_5f1c9a07d3e2';
const TEXT = { from: '15551234567', to: '15550001111', text: 'Hi' };

const configWith = (start = ''): HttpConfig => ({
  url: '',
  idPath: 'id',
  receipts: { idPath: `${start}id`, statusPath: `${start}status`, delivered: ['ok'], failed: [2] },
  inbound: { fromPath: `${start}from`, toPath: `${start}to`, textPath: `${start}text` },
});

/** Sums a callback up in one line for each thing that it says. */
function read(
  body: unknown,
  { config = configWith(), query = '', messageId = undefined as string | undefined } = {},
) {
  const bytes = Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
  const request = { query: new URLSearchParams(query), bytes, messageId };
  const { receipts, inbound, hasUnreadable } = readCallback(
    { config, numbers: [OURS] },
    request,
    new EchoMask([], String),
  );
  return [
    ...receipts.map(({ ref, status, code, messageId: ours }) =>
      [ref, status, code, ours].filter(Boolean).join(' '),
    ),
    ...inbound.map(({ from, to, body: text }) => `${from} to ${to}: ${text}`),
    ...(hasUnreadable ? ['unreadable'] : []),
  ];
}

const INBOUND = '15551234567 to 15550001111: Hi';

it.each<[string, unknown, string[]]>([
  ['a final receipt', { id: 7, status: 2 }, ['7 failed 2']],
  ['a usual interim receipt', { id: 7, status: 'Queued' }, ['7 sent']],
  ['an unlisted status', { id: 7, status: 'odd' }, ['7 sent odd']],
  [
    'a receipt that repeats its text',
    { from: 'Shop', to: TEXT.from, text: 'Hi', id: 7, status: 'sent' },
    ['7 sent'],
  ],
  ['a final receipt with its numbers the other way round', { ...TEXT, id: 7, status: 'ok' }, ['7 delivered']],
  [
    'a STOP with a final status',
    { ...TEXT, to: '12345', text: 'Stop', id: 7, status: 'ok' },
    ['7 delivered', '15551234567 to 12345: Stop'],
  ],
  ['an inbound text with an empty number of ours', { ...TEXT, to: '' }, [`15551234567 to ${OURS}: Hi`]],
  ['an inbound text whose status a receipt could have', { ...TEXT, id: 7, status: 'accepted' }, [INBOUND]],
  ['an odd receipt that repeats its text', { ...TEXT, from: OURS, id: 7, status: 'odd' }, ['7 sent odd']],
  ['an inbound text with a status', { ...TEXT, id: 7, status: 'received' }, [INBOUND]],
  ['an inbound text without our number', { ...TEXT, to: undefined }, [`15551234567 to ${OURS}: Hi`]],
  ['a list of both', [{ id: 7, status: 'ok' }, TEXT], ['7 delivered', INBOUND]],
  ['a list with a stranger in it', [TEXT, { what: 1 }], [INBOUND, 'unreadable']],
  ['a form with an unescaped plus', 'from=+15551234567&to=12345&text=a+b', ['+15551234567 to 12345: a b']],
  ['nothing at all', '', []],
  ['XML', '<sms/>', ['unreadable']],
  ['broken JSON', '{"id":7,"status":"ok"', ['unreadable']],
  ['a field that every object has', '__proto__[id]=7&__proto__[status]=ok', ['unreadable']],
])('reads %s', (_, body, lines) => {
  expect(read(body)).toEqual(lines);
});

it('reads the query together with the body', () => {
  expect(read({ status: 'ok' }, { query: 'id=7&status=2' })).toEqual(['7 delivered']);
});

it.each([
  ['a.0.b.0.', { a: [{ b: [{ id: 1, status: 'ok' }, TEXT] }, { b: [{ id: 2, status: 'ok' }] }] }],
  [
    'r.0.',
    `r[0][id]=1&r[0][status]=ok&r[1][id]=2&r[1][status]=ok&r[2][from]=${TEXT.from}&r[2][to]=${TEXT.to}&r[2][text]=Hi`,
  ],
])('reads every item of the lists in %s', (start, body) => {
  expect(read(body, { config: configWith(start) })).toEqual(['1 delivered', '2 delivered', INBOUND]);
});

it('reads a path outside the list for every item', () => {
  const config = { url: '', inbound: { fromPath: 'all.0.from', toPath: 'to', textPath: 'all.0.text' } };
  expect(
    read({ to: TEXT.to, all: [TEXT, TEXT].map(({ from, text }) => ({ from, text })) }, { config }),
  ).toEqual([INBOUND, INBOUND]);
});

it("takes our id from the URL, unless the call has several receipts, and from the receipt if the carrier's is not read", () => {
  const receipt = { id: 'x7', status: 'ok' };
  const byOurId = { ...configWith(), idPath: undefined };
  expect(read(receipt, { messageId: 'msg_1' })).toEqual(['x7 delivered msg_1']);
  expect(read([receipt, receipt], { messageId: 'msg_1' })).toEqual(['x7 delivered', 'x7 delivered']);
  expect(read(receipt, { messageId: 'msg_1', config: byOurId })).toEqual(['msg_1 delivered msg_1']);
  expect(read({ ...receipt, id: OUR_ID }, { config: byOurId })).toEqual([`${OUR_ID} delivered ${OUR_ID}`]);
  expect(read({ status: 2 }, { messageId: 'msg_1' })).toEqual(['msg_1 failed 2 msg_1']);
});

it("takes a receipt's id for ours, beside the carrier's own, only if ours was sent", () => {
  const receipt = { id: OUR_ID, status: 'ok' };
  const config = { ...configWith(), body: { reference: '{{id}}' } };
  expect(read(receipt, { config })).toEqual([`${OUR_ID} delivered ${OUR_ID}`, `${OUR_ID} delivered`]);
  expect(read(receipt)).toEqual([`${OUR_ID} delivered`]);
});

it('reads only the kind of report that the end of the URL names', () => {
  const both = { ...TEXT, text: 'Stop', id: 7, status: 'ok' };
  expect(read(both, { messageId: 'inbound' })).toEqual(['15551234567 to 15550001111: Stop']);
  expect(read(both, { messageId: 'receipts' })).toEqual(['7 delivered']);
});

it('refuses a callback with over 2000 reports', () => {
  const listOf = (length: number) => Array.from({ length }, (_, id) => ({ id, status: 'ok' }));
  expect(read(listOf(2000))).toHaveLength(2000);
  expect(() => read(listOf(2001))).toThrow('at most 2000 reports');
  expect(() => read({ r: listOf(2001) }, { config: configWith('r.0.') })).toThrow('at most 2000 reports');
});

it('leaves in an inbound text a secret that is a word or a number, but only among other words', () => {
  const mask = new EchoMask(['acmetravel', '15550001111', 'k3y-8f7e6d5c'], String);
  expect(mask.inboundText('acmetravel 15550001111 k3y-8f7e6d5c')).toBe('acmetravel 15550001111 ***');
  expect(mask.inboundText('password=acmetravel')).toBe('password=***');
});
