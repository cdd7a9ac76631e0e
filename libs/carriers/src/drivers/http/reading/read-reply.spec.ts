import type { HttpConfig } from '../config/http-config.js';
import { EchoMask } from './echo-mask.js';
import { readReply } from './read-reply.js';

const SECRET = 'Zq9/x+Lm"47&Kp<m47Kw2vB8';
const MESSAGE = { messageId: 'msg_1', body: 'Your parcel is behind the gate' };
const RULES = {
  reply: { statusPath: 's', accepted: [0], declined: ['route'], tryLater: [1], unavailable: [9] },
};

function read(config: Partial<HttpConfig>, status: number, body: string) {
  const reply = { status, statusText: '', headers: { 'retry-after': '3' }, body, bytes: Buffer.from(body) };
  return readReply({ url: '', ...config }, reply, MESSAGE, new EchoMask([SECRET], () => 'digest'));
}

it.each<[Partial<HttpConfig>, number, string, object]>([
  [{}, 204, '', { kind: 'accepted', ref: 'msg_1', refs: ['msg_1'] }],
  [
    { idPath: '0.id' },
    200,
    '[{"note":"1 \\" 2","id":98765432109876543210}]',
    { ref: '98765432109876543210' },
  ],
  [{ idPath: 'id' }, 200, 'status=0&id=a%20b', { ref: 'a b' }],
  [{ idPath: '1' }, 200, 'OK: 12345\n', { ref: '12345' }],
  [{ idPath: 'id.0' }, 200, '{"id":"abc"}', { kind: 'unknown' }],
  [
    { idPath: 'id' },
    200,
    '<html>',
    { kind: 'unknown', error: 'The carrier answered 200 (nothing is at config.idPath)' },
  ],
  [
    {},
    400,
    '{"error":{"message":"Bad number"}}',
    { kind: 'rejected', error: 'The carrier answered 400: Bad number' },
  ],
  [{}, 422, 'No\0 good', { kind: 'rejected', error: 'The carrier answered 422: No\uFFFD good' }],
  [{}, 302, '', { kind: 'unavailable' }],
  [{}, 401, '', { kind: 'unavailable' }],
  [{}, 403, '', { kind: 'transient', mayBeCarrierFault: true }],
  [{ url: '/{{secrets.account}}/sms?to={{to}}' }, 404, '', { kind: 'unavailable' }],
  [{ url: '/sms/{{to}}' }, 404, '', { kind: 'transient' }],
  [{}, 414, '', { kind: 'declined' }],
  [{}, 429, '', { kind: 'unavailable', restMs: 3000 }],
  [{}, 500, '', { kind: 'unknown' }],
  [RULES, 200, '{"s":"0"}', { kind: 'accepted' }],
  [RULES, 200, '{"s":"ROUTE"}', { kind: 'declined', code: 'ROUTE' }],
  [RULES, 500, '{"s":1}', { kind: 'transient' }],
  [RULES, 200, '{"s":9}', { kind: 'unavailable' }],
  [RULES, 200, '{"s":5}', { kind: 'rejected', code: '5' }],
  [RULES, 200, '{}', { kind: 'unknown' }],
  [RULES, 401, '{"s":5}', { kind: 'unavailable' }],
  [{ ...RULES, idPath: 'id' }, 200, '{"s":0}', { kind: 'accepted', refs: [''] }],
])('with %j, a %i of %j is %j', (config, status, body, outcome) => {
  expect(read(config, status, body)).toMatchObject(outcome);
});

it.each([
  ['as it is', SECRET],
  ['in capitals', SECRET.toUpperCase()],
  ['percent-encoded', encodeURIComponent(SECRET)],
  ['escaped for JSON', JSON.stringify(SECRET).slice(1, -1)],
  ['escaped for HTML', 'Zq9/x+Lm&quot;47&amp;Kp&lt;m47Kw2vB8'],
  ['in hex', Buffer.from(SECRET).toString('hex')],
  ...['a:', 'ab:', 'abc:'].map((user) => [
    `in base64 after ${user}`,
    Buffer.from(user + SECRET).toString('base64'),
  ]),
])('a secret that is echoed %s is in no error, code or id', (_, echo) => {
  const body = JSON.stringify({ s: echo, error: `(${echo})` });
  const masked = String.raw`.{0,6}\*\*\*.{0,4}`;
  expect(read(RULES, 400, body)).toMatchObject({
    code: expect.stringMatching(`^${masked}$`),
    error: expect.stringMatching(`status ${masked}: \\(${masked}\\)$`),
  });
  expect(read({ idPath: 's' }, 200, body)).toMatchObject({ ref: 'digest', refs: ['digest'] });
});

it('an error masks whatever looks like a part of a token, so that it tells nothing of a guess at one', () => {
  for (const part of ['m47Kw2vB', 'm47Kw2vX'])
    expect(read({}, 401, `Key ${part}... of +15550001111: ERROR_40012`)).toMatchObject({
      error: 'The carrier answered 401: Key ***... of +15550001111: ERROR_40012',
    });
});

it('a path cannot pick one piece of a secret out of a plain reply', () => {
  expect(read({ idPath: 'k' }, 200, `k=${SECRET}`)).toMatchObject({ ref: 'digest' });
});

it("an error does not quote the message's body", () => {
  expect(read({}, 400, `Spam:${MESSAGE.body}`)).toMatchObject({
    error: 'The carrier answered 400: Spam:***',
  });
});
