import { decodeCharset } from './decode-charset.js';
import { readWithHints, readWithoutHints } from './read-addresses.js';
import { formEncode, RequestParameters } from './request-parameters.js';

const parse = (form: string) => new RequestParameters().addForm(form);

describe('RequestParameters', () => {
  it.each([
    ['a=one+two%20three', 'one two three'],
    ['a=%C3%A9%c3%a9', 'éé'],
    ['a=100%', '100%'],
    ['a=%zz%u0041', '%zz%u0041'],
    ['a=b=c;d', 'b=c;d'],
    ['a=first&a=second', 'first'],
    ['&&b=1&%61=2&', '2'],
    ['a', ''],
    ['b=1', undefined],
  ])('reads %s as %j', (form, value) => {
    expect(parse(form).text('a')).toBe(value);
  });

  it('keeps bytes that are not UTF-8', () => {
    expect(parse('a=%04%16%FF%00').bytes('a').toString('hex')).toBe('0416ff00');
  });

  it.each([
    ['orders', true],
    ['secret', false],
    ['my-secret-name', false],
    [`sgw_${'0'.repeat(32)}`, false],
    ['two\nlines', false],
  ])('with the password "secret", finds that %j is harmless: %s', (value, isHarmless) => {
    expect(parse('pass=secret').isHarmless(value)).toBe(isHarmless);
  });
});

it('formEncode escapes as Kannel does, and keeps bytes as they are', () => {
  expect(formEncode("me*~ (é)! +&=/%'\n")).toBe("me*~+(%C3%A9)!+%2B%26%3D%2F%25'%0A");
  expect(formEncode(Buffer.from([0, 0xff, 0x41]))).toBe('%00%FFA');
});

it.each([
  ['UTF-8', 'c3a9', 'é'],
  ['utf8', 'e9', undefined],
  ['ascii', 'c3a9', 'é'],
  ['ISO-8859-1', 'e9', 'é'],
  ['windows-1252', '80', '€'],
  ['windows-1252', '81', undefined],
  ['KOI8-R', 'f6', 'Ж'],
  ['UTF-16BE', 'd83dde00', '😀'],
  ['UTF-16BE', '041604', undefined],
  ['UCS-2BE', '0416', 'Ж'],
  ['UCS-2', '1604', 'Ж'],
  ['UTF-16', 'feff0416', 'Ж'],
  ['UTF-16', 'fffe1604', 'Ж'],
  ['UTF-16', '1604', 'Ж'],
  ...['klingon', '', 'hex', 'base64', 'constructor', '__proto__', '_dbcs'].map((name) => [
    name,
    '41',
    undefined,
  ]),
])('decodeCharset reads %j, %s as %j', (charset, hex, text) => {
  expect(decodeCharset(Buffer.from(hex!, 'hex'), charset!)).toBe(text);
});

describe('addresses', () => {
  it.each([
    ['+15550001111', '+447700900123', 'national', '+15550001111', '+447700900123'],
    ['ACME', '+447700900123', 'national', 'ACME', '+447700900123'],
    ['2020', '+250788383383', 'national', '2020', '+250788383383'],
    ['15550001111', '15551234567', 'national', '+15550001111', '+15551234567'],
    ['15550001111', '447700900123', 'international', '+15550001111', '+447700900123'],
    ['', '15551234567', 'international', undefined, '+15551234567'],
  ] as const)('reads %j to %j (%s) with no look-up', (from, to, form, ...read) => {
    expect(readWithoutHints(from, to, form)).toEqual({ from: read[0], to: read[1] });
  });

  it.each([
    ['+250788000111', '0788383383', {}, '+250788000111', '+250788383383'],
    ['2020', '0788383383', { country: 'RW' }, '2020', '+250788383383'],
    ['07700900001', '07700900123', { numbers: ['+447700900001'] }, '+447700900001', '+447700900123'],
    // Read as international, these are a number in New Zealand and a mobile in Norway.
    ['+12025550100', '6465551234', {}, '+12025550100', '+16465551234'],
    ['+12025550100', '4792345678', {}, '+12025550100', '+14792345678'],
    ['+12025550100', '447700900123', {}, '+12025550100', '+447700900123'],
    ['+12025550100', '00447700900123', {}, '+12025550100', '+447700900123'],
    ['ACME', '0788383383', {}, 'ACME', undefined],
    ['+12025550100', '123', {}, '+12025550100', undefined],
  ] as const)(
    "reads Kannel's %j to %j only with the carriers' hints, here %j",
    (from, to, hints, ...read) => {
      expect(readWithoutHints(from, to, 'national')).toBeUndefined();
      expect(readWithHints(from, to, 'national', hints)).toEqual({ from: read[0], to: read[1] });
    },
  );
});
