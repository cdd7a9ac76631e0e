import { RequestParameters } from '../plain-http/request-parameters.js';
import { readJasminPost } from './read-jasmin-post.js';
import { readSendRequest } from './read-jasmin-request.js';

const read = (query: string, userAgent?: string) =>
  readSendRequest(new RequestParameters().addForm(`${query}&password=s3cret&to=15551234567`), {
    isJson: false,
    userAgent,
  });

const readJson = (json: string) =>
  readSendRequest(
    readJasminPost(
      { method: 'POST', url: '/send?to=1', headers: { 'content-type': 'application/json' } },
      Buffer.from(json),
    ),
    { isJson: true, userAgent: undefined },
  );

it.each([
  ['content=caf%C3%A9+%D0%96', 'café Ж'],
  ['hex-content=00051b65', '@é€'],
  ['coding=1&content=a%40b', 'a@b'],
  ['coding=3&content=caf%E9', 'café'],
  ['coding=6&hex-content=B6', 'Ж'],
  ['coding=8&content=%04%16', 'Ж'],
  ['coding=8&hex-content=0416D83DDE00', 'Ж😀'],
  ['coding=8&hex-content=c3a9', '쎩'],
])('reads the text of %s', (query, body) => {
  expect(read(query).body).toBe(body);
});

it.each([
  ['coding=16&content=%C3%A9', 'é', true],
  ['coding=240&hex-content=05', 'é', true],
  ['coding=24&hex-content=0416', 'Ж', true],
  ['coding=0&content=a', 'a', undefined],
])('reads whether %s is flash', (query, body, flash) => {
  expect(read(query)).toMatchObject({ body, flash });
});

it.each([
  ['e298ba', '☺'],
  ['d096d096', 'ЖЖ'],
  ['04160416', 'ЖЖ'],
])("reads RapidPro's coding 8, %s, as UTF-8 if it is that", (hex, body) => {
  expect(read(`coding=8&hex-content=${hex}`, 'Courier/10.0').body).toBe(body);
});

it.each([
  ['dlr=yes&dlr-level=3', undefined],
  ['dlr=no&dlr-url=http://a.example', { surface: 'jasmin', level: 1, method: 'POST' }],
  ['dlr-url=http://a.example&dlr-level=3&dlr-method=get', { surface: 'jasmin', level: 3, method: 'GET' }],
])('reads the receipts that %s asks for', (query, origin) => {
  expect(read(`content=a&${query}`).origin).toEqual(origin);
});

it('reads a plus that was not escaped, in a number and in a time', () => {
  expect(read('content=a&to=+15551234567&sdt=300131100000004+')).toMatchObject({
    to: '+15551234567',
    sendAt: new Date('2030-01-31T09:00:00Z'),
  });
});

it.each([
  ['', 'content or hex-content not present.'],
  ['content=a&hex-content=61', 'content and hex-content cannot be used both in same request.'],
  ['content=a&colour=blue', 'Argument [colour] is unknown.'],
  ['content=a&passwords3cret', 'Argument [***] is unknown.'],
  ['content=a&to=abc', 'Argument [to] has an invalid value: [abc].'],
  ['content=a&to=1password=s3cret', 'Argument [to] has an invalid value: [***].'],
  ['content=a&coding=11', 'Argument [coding] has an invalid value: [11].'],
  ['content=a&priority=4', 'Argument [priority] has an invalid value: [4].'],
  ['content=a&dlr-level=4', 'Argument [dlr-level] has an invalid value: [4].'],
  ['content=a&dlr-url=ftp://a', 'Argument [dlr-url] has an invalid value: [ftp://a].'],
  ['content=a&dlr-url=http://a/s3cret', 'Argument [dlr-url] holds the password.'],
  ['content=a&sdt=300230100000000R0', 'Argument [sdt] has an invalid value: [300230100000000R0].'],
  ['content=a&validity-period=9999999999', 'Argument [validity-period] has an invalid value: [9999999999].'],
  ['hex-content=6', 'Argument [hex-content] has an invalid value: [6].'],
  ['content=', 'Argument [content] is empty.'],
  ['content=%E9', 'Argument [content] is not text in coding 0.'],
  ['coding=8&hex-content=041604', 'Argument [hex-content] is not text in coding 8.'],
  ...[2, 4, 9].map((n) => [
    `content=a&coding=${n}`,
    'Argument [coding] is not supported: only text can be sent.',
  ]),
  [
    'content=a&custom_tlvs=[[1,2]]',
    'Argument [custom_tlvs] is not supported: no TLV can be set for one message.',
  ],
])('refuses %j', (query, message) => {
  expect(() => read(query)).toThrow(expect.objectContaining({ status: 400, message }));
});

describe('a JSON body', () => {
  it('has numbers for values and text for content, and comes before the query', () => {
    expect(
      readJson('{"to":15551234567,"from":null,"coding":8,"content":"Ж","custom_tlvs":[]}'),
    ).toMatchObject({
      to: '15551234567',
      from: '',
      body: 'Ж',
    });
  });

  it.each([
    ['{', 'not a JSON object'],
    ['[]', 'not a JSON object'],
    ['{"content":{}}', 'Each value must be'],
    ['{"content":"\\ud83d"}', 'Each value must be'],
    ['{"content":"a","custom_tlvs":[[1,"x"]]}', '[custom_tlvs] is not supported'],
  ])('is refused if it is %s', (json, message) => {
    expect(() => readJson(json)).toThrow(message);
  });
});
