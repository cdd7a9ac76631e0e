import { RequestParameters } from '../plain-http/request-parameters.js';
import { KANNEL_ERROR_FORMAT } from './kannel-errors.js';
import { readKannelPost } from './read-kannel-post.js';
import { readSendsms } from './read-sendsms.js';

const VALID = 'password=s3cret&from=%2B15550001111&to=%2B15551234567&text=Hello';
const URL = 'dlr-url=http://app.example/dlr';

const byGet = (query: string) => readSendsms(new RequestParameters().addForm(`${query}&${VALID}`), 'GET');
const byPost = (headers: object, body: string | number[]) =>
  readSendsms(
    readKannelPost(
      { headers: { 'x-kannel-from': 'ACME', 'x-kannel-to': '+15551234567', ...headers } },
      Buffer.from(body as string),
    ),
    'POST',
  );
const byXml = (elements: string) =>
  byPost(
    { 'content-type': 'text/xml' },
    `<message><submit><da><number>+15551234567</number></da><oa><number>ACME</number></oa>${elements}</submit></message>`,
  );

function replyTo(read: () => unknown) {
  try {
    read();
  } catch (error) {
    return KANNEL_ERROR_FORMAT.toReply(error, { requestId: '', path: '' }).body;
  }
}

it('reads class 0 as flash, however the request came', () => {
  const requests = [
    byGet('mclass=0'),
    byPost({ 'content-type': 'text/plain', 'x-kannel-mclass': '0' }, 'a'),
    byXml('<ud>a</ud><dcs><mclass>0</mclass></dcs>'),
  ];
  expect(requests.map(({ flash }) => flash)).toEqual([true, true, true]);
});

describe('a GET', () => {
  it.each([
    ['text=caf%C3%A9+%D0%96', 'café Ж'],
    ['charset=latin1&text=caf%E9', 'café'],
    ['coding=2&text=%04%16%D8%3D%DE%00', 'Ж😀'],
    ['coding=2&charset=utf8&text=%D0%96', 'Ж'],
    ['coding=2&charset=&text=%04%16', 'Ж'],
    ['text=+kept+', ' kept '],
  ])('reads the text of %s', (query, body) => {
    expect(byGet(query).body).toBe(body);
  });

  it.each([
    ['to=+15551234567', ['15551234567']],
    ['to=111+222++111', ['111', '222']],
    ['to=111+abc+222,333+1-2', ['111', '1-2']],
  ])('reads the receivers of %s', (query, receivers) => {
    expect(byGet(query).receivers).toEqual(receivers);
  });

  it.each([
    'mclass=1&pid=0&rpi=0&alt-dcs=0&compress=0',
    'mclass=&mwi=-1&coding=x&udh=&binfo=&meta-data=%3Fsmpp%3F',
    'priority=3&smsc=any&account=any&colour=blue',
    'validity=0&deferred=0',
    URL,
    'dlr-mask=31',
    `dlr-mask=32&${URL}`,
  ])('finds that %s changes nothing', (query) => {
    expect(byGet(query)).toEqual(byGet(''));
  });

  it('counts validity and deferred in minutes from now', () => {
    const now = jest.spyOn(Date, 'now').mockReturnValue(0);
    expect(byGet('validity=5x&deferred=2')).toMatchObject({
      expiresAt: new Date(300_000),
      sendAt: new Date(120_000),
    });
    now.mockRestore();
  });

  it.each([
    [`dlrmask=63&dlrurl=http://a.example/&username=app`, { mask: 31 }],
    [
      `dlr-mask=3&${URL}/%25n/%25o/%25i&user=app&account=a&smsc=s`,
      { mask: 3, user: 'app', account: 'a', smsc: 's' },
    ],
    [`dlr-mask=3&${URL}/%25n/%25o&username=s3cret&account=xs3cret`, { mask: 3 }],
  ])('keeps of %s only what its URL needs, and never the password', (query, kept) => {
    expect(byGet(query).callback?.origin).toEqual({ surface: 'kannel', ...kept });
  });

  it.each(
    [
      ['mclass=3', 'MClass field not supported'],
      ['mclass=2', 'MClass field not supported'],
      ['mwi=0', 'MWI field not supported'],
      ['pid=64', 'PID field not supported'],
      ['rpi=1', 'RPI field not supported'],
      ['alt-dcs=1', 'Alt-DCS field not supported'],
      ['compress=1', 'Compress field not supported'],
      ['coding=1', 'Binary Coding field not supported'],
      ['udh=%05%00%03%01%02%01', 'UDH field not supported'],
      ['binfo=CMT', 'BInfo field not supported'],
      ['meta-data=%3Fsmpp%3Fentity%3D1', 'Meta-Data field not supported'],
      ['text=', 'Text is empty'],
      [`text=${'a'.repeat(1601)}`, 'Text is longer than 1600 characters'],
      ['text=a%00', 'Text has a NUL or half a character'],
      ['coding=2&text=%D8%3D', 'Text has a NUL or half a character'],
      ['text=%E9', 'Charset or body misformed'],
      ['deferred=99999999999999999999', 'Deferred field misformed'],
      [`dlr-mask=1&${URL}?key=s3cret`, 'DLR-URL field holds the password'],
      [`to=${Array.from({ length: 1001 }, (_, index) => index).join('+')}`, 'More than 1000 receivers'],
    ].map(([query, reason]) => [reason, query]),
  )('refuses by name: %s', (reason, query) => {
    expect(replyTo(() => byGet(query))).toBe(`${reason}, rejected`);
  });
});

describe('a POST', () => {
  it.each([
    [{ 'content-type': 'text/plain' }, 'é+%41', 'é+%41'],
    [{ 'content-type': 'text/plain' }, [0xe9], 'é'],
    [{ 'content-type': 'Text/Plain; charset="koi8-r"' }, [0xf6], 'Ж'],
    [{ 'content-type': 'text/plain', 'x-kannel-charset': 'koi8-r' }, [0xf6], 'Ж'],
    [{ 'content-type': 'application/octet-stream', 'x-kannel-coding': '2' }, [4, 0x16], 'Ж'],
    [{ 'x-kannel-coding': '0', 'x-kannel-text': 'Not this' }, 'é', 'é'],
  ])('reads the body under %j', (headers, body, text) => {
    expect(byPost(headers, body).body).toBe(text);
  });

  it.each([
    [{ 'content-type': 'application/octet-stream' }, 'Binary Coding field not supported, rejected'],
    [{ 'content-type': 'text/plain', 'x-kannel-mclass': '2' }, 'MClass field not supported, rejected'],
    [{ 'content-type': 'text/xml' }, 'XML body misformed, rejected'],
  ])('refuses %j', (headers, reply) => {
    expect(replyTo(() => byPost(headers, 'Hello'))).toBe(reply);
  });

  it('reads XML, whose text is escaped as in a form', () => {
    const request = byXml(`<da><number> +15551234568 </number></da><ud>a+b%21 é &amp;<![CDATA[<]]></ud>
      <statusrequest><dlr-mask>8</dlr-mask><dlr-url>http://a.example/?d=%d</dlr-url></statusrequest>`);
    expect(request).toMatchObject({
      from: 'ACME',
      receivers: ['+15551234567', '+15551234568'],
      body: 'a b! é &<',
      callback: { url: 'http://a.example/?d=%d', origin: { mask: 8 } },
    });
  });

  it.each([
    ['<ud>a</ud><dcs><mclass>2</mclass></dcs>', 'MClass field not supported'],
    ['<ud>a</ud><udh>%01%00</udh>', 'UDH field not supported'],
    ['<ud>&unknown;</ud>', 'XML body misformed'],
    ['<a>'.repeat(9) + '</a>'.repeat(9), 'XML body misformed'],
  ])('refuses XML with %s', (elements, reason) => {
    expect(replyTo(() => byXml(elements))).toBe(`${reason}, rejected`);
  });
});
