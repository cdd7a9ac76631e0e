import fc from 'fast-check';
import type { HttpConfig } from '../config/http-config.js';
import { buildRequest, findObstacle } from './build-request.js';

const URL_START = 'https://api.example.test/sms';
const MESSAGE = {
  messageId: 'msg_1',
  from: 'Shop',
  to: '+15551234567',
  body: 'Hi',
  flash: null,
  carrierOptions: null,
};

const sourceOf = (message: object = {}) => ({
  message: { ...MESSAGE, ...message },
  receiptUrl: 'https://r.test/1',
  secrets: { key: 'k&y' },
});
const build = (config: Partial<HttpConfig>, message?: object) =>
  buildRequest({ url: URL_START, ...config }, sourceOf(message));

it.each<[unknown, object, unknown]>([
  [
    '{{to}} {{toNoPlus}} {{fromNoPlus}} {{id}} {{receiptUrl}} {{secrets.key}}',
    {},
    '+15551234567 15551234567 Shop msg_1 https://r.test/1 k&y',
  ],
  ['{{textHex}}', { body: 'é🐟' }, '00E9D83DDC1F'],
  ['{{text}}', { body: '123' }, '123'],
  ['{{unicode}}', { body: 'é' }, false],
  ['{{unicode?8:0}}', { body: '你' }, 8],
  ['{{flash?yes:}}', {}, ''],
  ['is {{flash}}', { flash: true }, 'is true'],
  ['{{options.id}}', { carrierOptions: { id: '007' } }, '007'],
  ['{{options.id}}', {}, undefined],
  ['<{{options.toString}}>', {}, '<>'],
  [
    '[{"text":"{{text}}","ucs":{{unicode}}}]',
    { body: '","to":"1' },
    '[{"text":"\\",\\"to\\":\\"1","ucs":false}]',
  ],
  ['<sms><text>{{text}}</text></sms>', { body: '</text>&' }, '<sms><text>&#60;/text&#62;&#38;</text></sms>'],
  ['<sms text="{{text}}"/>', { body: '"' }, '<sms text="&#34;"/>'],
  ['[{{text}}]', { body: '"' }, '["]'],
  [[1.5, null, false, { deep: ['{{from}}', '{{options.id}}'] }], {}, [1.5, null, false, { deep: ['Shop'] }]],
])('in JSON, %j for %j is %j', (template, message, value) => {
  expect(JSON.parse(build({ body: { value: template } }, message).body!).value).toEqual(value);
});

it('a form repeats a list, and writes an object as JSON', () => {
  const { body } = build(
    { bodyType: 'form', body: { 'to[]': ['{{to}}', 2], none: null, json: { text: '{{text}}' } } },
    { body: '"' },
  );
  expect([...new URLSearchParams(body)]).toEqual([
    ['to[]', '+15551234567'],
    ['to[]', '2'],
    ['none', ''],
    ['json', '{"text":"\\""}'],
  ]);
});

it.each<[Partial<HttpConfig>, string]>([
  [{}, '?to=%2B15551234567&from=Shop&text=Hi'],
  [{ url: `${URL_START}?m={{text}}` }, '?m=Hi'],
  [{ url: `${URL_START}?k={{secrets.key}}`, body: { m: 'a {{text}}' } }, '?k=k%26y&m=a%20Hi'],
])('a GET with %j has the query %s, and no body', (config, query) => {
  expect(build({ method: 'GET', ...config })).toEqual({ method: 'GET', url: URL_START + query, headers: {} });
});

it("a header's own content type wins, and a text cannot add a parameter to a header", () => {
  const headers = {
    'content-type': 'text/json',
    Alone: '{{text}}',
    Within: 'text="{{text}}"',
    Option: '{{options.id}}',
  };
  expect(build({ headers, body: {} }, { body: 'a", b' }).headers).toEqual({
    'content-type': 'text/json',
    Alone: 'a", b',
    Within: 'text="a%22%2C b"',
  });
});

it('any text is either declined, or read back whole from every place', () => {
  const config = {
    url: `${URL_START}/{{text}}/end?q={{text}}`,
    headers: { Text: '{{text}}' },
    body: { text: '{{text}}' },
  };
  const piece = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('.', '%2e', '/', '\\', ' ', '\n', '{{to}}', '$&', '+', "'"),
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 3 }), (pieces) => {
      const body = pieces.join('');
      const isDeclined = findObstacle(config, sourceOf({ body })) !== undefined;
      expect(isDeclined).toBe(body === '.' || body === '..');
      if (isDeclined) return;
      const request = build(config, { body });
      const { pathname, searchParams } = new URL(request.url);
      expect(pathname.split('/').map(decodeURIComponent)).toEqual(['', 'sms', body, 'end']);
      expect([...searchParams]).toEqual([['q', body]]);
      expect(request.headers.Text).toMatch(/^(?! )[ -~]*(?<! )$/);
      expect(decodeURIComponent(request.headers.Text)).toBe(body);
      expect(JSON.parse(request.body!)).toEqual({ text: body });
    }),
    { numRuns: 500 },
  );
});
