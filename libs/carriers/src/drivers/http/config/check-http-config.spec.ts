import { readInput } from '#platform';
import { checkHttpConfig } from './check-http-config.js';
import { HttpConfig } from './http-config.js';

const ORIGIN = 'https://api.example.test';
const RECEIPTS = { idPath: 'id', statusPath: 'status', delivered: ['ok'], failed: [] };

const check = (fields: object) =>
  checkHttpConfig(readInput(HttpConfig, { url: `${ORIGIN}/sms`, ...fields }, { within: 'config' }));

it.each<[object, string, string]>([
  [{ url: undefined }, 'url', 'is required'],
  [{ url: 'api.example.test/sms' }, 'url', 'http or https'],
  [{ url: 'ftp://api.example.test' }, 'url', 'http or https'],
  [{ url: 'https:///{{text}}' }, 'url', 'http or https'],
  [{ url: `${ORIGIN}/a b` }, 'url', 'no spaces'],
  [{ url: `${ORIGIN}/#{{text}}` }, 'url', 'fragment'],
  [{ url: '{{text}}://api.example.test' }, 'url', 'scheme or host'],
  [{ url: 'https://{{options.region}}.example.test' }, 'url', 'scheme or host'],
  [{ url: `${ORIGIN}{{text}}` }, 'url', 'scheme or host'],
  [{ url: `${ORIGIN}:{{unicode?1:2}}/` }, 'url', 'scheme or host'],
  [{ url: 'https://me:pw@api.example.test' }, 'url', 'basicAuth'],
  [{ url: `${ORIGIN}/a/../b` }, 'url', '. or ..'],
  [{ url: `${ORIGIN}/?a={{txt}}` }, 'url', 'unknown placeholder {{txt}}'],
  [{ url: `${ORIGIN}/?data={"text":"{{text}}"}` }, 'url', 'within JSON or XML'],
  [{ body: { xml: '<a><![CDATA[{{text}}]]></a>' } }, 'body.xml', 'CDATA'],
  [{ headers: { 'content-type': 'application/x-www-form-urlencoded' } }, 'bodyType', 'must be form'],
  [{ bodyType: 'form', headers: { 'Content-Type': 'application/JSON' } }, 'bodyType', 'must be json'],
  [{ testUrl: 'https://other.example.test' }, 'testUrl', 'host'],
  [{ testUrl: `${ORIGIN}/{{to}}` }, 'testUrl', 'but a secret'],
  [{ body: { a: [{ b: '{{secrets.key}}' }] } }, 'body.a.0.b', 'no secret has that name'],
  [{ body: { a: '{{secrets.toString}}' } }, 'body.a', 'no secret has that name'],
  [{ body: { a: '{{text}' } }, 'body.a', 'closes'],
  [{ body: { a: '{{text?a:b}}' } }, 'body.a', 'unknown placeholder'],
  [{ body: { '{{to}}': 'a' } }, 'body', 'name'],
  [{ body: 'text' }, 'body', 'JSON object'],
  [{ headers: { 'X Key': 'a' } }, 'headers', 'name'],
  [{ headers: { Host: 'a' } }, 'headers.Host', 'set by Postern'],
  [{ headers: { A: 'a', a: 'b' } }, 'headers.a', 'twice'],
  [{ headers: { A: 'a\r\nB: b' } }, 'headers.A', 'one line'],
  [{ headers: { A: '你' } }, 'headers.A', 'ASCII'],
  [{ headers: { A: '{{secrets.key}}' }, secrets: { key: 'a\n' } }, 'headers.A', 'secrets.key'],
  [
    { headers: { Authorization: 'a' }, basicAuth: { username: 'a', password: '' } },
    'headers.Authorization',
    'basicAuth',
  ],
  [{ secrets: { 'a.b': 'c' } }, 'secrets', 'names'],
  [{ secrets: { key: '' } }, 'secrets.key', 'empty'],
  [{ idPath: 'data..id' }, 'idPath', 'dotted path'],
  [{ idPath: 'data[0].id' }, 'idPath', 'dotted path'],
  [{ reply: { accepted: [0] } }, 'reply.statusPath', 'is required'],
  [{ reply: { statusPath: 's', accepted: [0], rejected: ['0'] } }, 'reply.rejected', 'reply.accepted'],
  [{ receipts: { ...RECEIPTS, failed: ['OK'] } }, 'receipts.failed', 'receipts.delivered'],
  [{ receipts: { ...RECEIPTS, statusPath: undefined } }, 'receipts.statusPath', 'is required'],
  [{ inbound: { fromPath: 'a', toPath: 'b', textPath: '' } }, 'inbound.textPath', 'dotted path'],
])('refuses %j, naming config.%s', (fields, field, words) => {
  expect(() => check(fields)).toThrow(new RegExp(`^config\\.${field} `));
  expect(() => check(fields)).toThrow(words);
});

it.each([
  { url: `${ORIGIN}?coding={{ unicode?8:0 }}` },
  { url: 'http://[2001:db8::1]:8080/{{secrets.key}}/{{options.route}}', secrets: { key: 'é\n' } },
  { receipts: { ...RECEIPTS, delivered: [1, true, 'DELIVRD'] } },
])('takes %j', (fields) => {
  expect(() => check(fields)).not.toThrow();
});
