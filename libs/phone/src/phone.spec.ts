import fc from 'fast-check';
import { getCountries, getExampleNumber } from 'libphonenumber-js/mobile';
import examples from 'libphonenumber-js/mobile/examples';
import {
  handsetOf,
  isWrittenAs,
  partiesMatching,
  prefixesOf,
  readListedNumber,
  readParties,
  readParty,
  toE164,
  toSender,
} from './index.js';

const EXAMPLES = getCountries()
  .map((country) => getExampleNumber(country, examples))
  .filter(({ number }) => number.length > 9);

describe('a number with a plus', () => {
  test.each([
    ['+15551234567', '+15551234567'],
    ['+1 (555) 123-45.67', '+15551234567'],
    ['\u202a+1 202\u2011555\u00a00123\u202c', '+12025550123'],
    ['\u200e\ufeff＋１ ２０２ ５５５\u200b–０１２３\u2060', '+12025550123'],
    ['+٢٠ ١٠٠ ١٢٣ ٤٥٦٧', '+201001234567'],
    ['tel:+1-202-555-0123', '+12025550123'],
    ['+1 1 202 555 0123', '+12025550123'],
    ['+44 (0)7700 900123', '+447700900123'],
    ['+44 07700 900123', '+447700900123'],
    ['+49 0151 23456789', '+4915123456789'],
    ['+33 (0)6 12 34 56 78', '+33612345678'],
    ['+61 0412 345 678', '+61412345678'],
    ['+91 098765 43210', '+919876543210'],
    ['+7 8 912 345 67 89', '+79123456789'],
    ['+36 06 20 123 4567', '+36201234567'],
    ['+45 (0)20 12 34 56', '+4520123456'],
    ['+54 011 15 2345 6789', '+5491123456789'],
    ['+52 1 55 1234 5678', '+525512345678'],
    ['+55 11 8765 4321', '+5511987654321'],
    ['+55 011 8765 4321', '+5511987654321'],
    ['+84 0168 123 4567', '+84381234567'],
    ['+84 120 123 4567', '+84701234567'],
    ['+225 07 12 34 56', '+2250707123456'],
    ['+229 97 12 34 56', '+2290197123456'],
  ])('%s is %s', (written, number) => expect(toE164(written)).toBe(number));

  test.each([
    '+390612345678',
    '+390333123456',
    '+78121234567',
    '+551123456789',
    '+18005550100',
    '+2250707123456',
    '+99912345678',
    '+0123456789',
  ])('%s keeps every digit', (number) => expect(toE164(number)).toBe(number));

  test.each(['2025550123', '+1202555', '+12025550123 x4', '+1234567890123456', '+', '++12025550123'])(
    '%s is none',
    (text) => expect(toE164(text)).toBeUndefined(),
  );

  test('is accepted whatever its 9 to 15 digits, and reads the same a second time', () => {
    fc.assert(
      fc.property(fc.stringMatching(/^\+(1|7|36|44|49|52|54|55|84|225|229|\d)[018]?\d{8,11}$/), (written) => {
        const number = toE164(written);
        expect([number, toE164(number)]).toEqual([expect.stringMatching(/^\+\d{9,15}$/), number]);
      }),
      { seed: 10, numRuns: 3000 },
    );
  });

  test('is one handset in Argentina with or without its 9', () => {
    expect(handsetOf('+541123456789')).toBe(handsetOf('+5491123456789'));
    expect(partiesMatching('+541123456789')).toContain('+5491123456789');
  });

  test("matches a prefix in Mexico's old form, after the same one in today's", () => {
    expect(prefixesOf('+525512345678').slice(-6)).toEqual(['+525', '+5215', '+52', '+521', '+5', '+']);
  });

  test('may be a sender, as a short code or a name may', () => {
    expect(['\u202a22395\u202c', 'Acme', '12', 'Twelve chars'].map(toSender)).toEqual([
      '22395',
      'Acme',
      undefined,
      undefined,
    ]);
  });
});

describe('an address from a carrier', () => {
  test.each([
    ['2025550177', 'national', 'US', '+12025550177'],
    ['2025550177', undefined, 'US', '+12025550177'],
    ['2025550177', 'international', 'US', '+12025550177'],
    ['5551234567', 'national', 'US', '+15551234567'],
    ['12025550177', 'national', 'US', '+12025550177'],
    ['07700900123', 'national', 'GB', '+447700900123'],
    ['7700900123', 'national', 'GB', '+447700900123'],
    ['4407700900123', 'international', 'GB', '+447700900123'],
    ['00447700900123', undefined, 'US', '+447700900123'],
    ['011447700900123', undefined, 'US', '+447700900123'],
    ['0011447700900123', undefined, 'AU', '+447700900123'],
    ['+07700900123', undefined, 'GB', '+447700900123'],
    ['447700900123', 'national', 'US', '+447700900123'],
    ['447700900123', 'national', 'DE', '+447700900123'],
    ['6591234567', 'national', 'US', '+6591234567'],
    ['6592234567', 'national', 'US', '+16592234567'],
    ['6592234567', 'international', 'US', '+6592234567'],
    ['3225551234', 'international', 'US', '+3225551234'],
    ['6492345678', 'international', 'US', '+6492345678'],
    ['9198765432', 'national', 'IN', '+919198765432'],
    ['20123456', 'national', 'DK', '+4520123456'],
    ['20123456', 'short-code', 'DK', '20123456'],
    ['22395', 'national', 'US', '22395'],
    ['+22395', 'international', 'US', '22395'],
    ['19123456', undefined, 'AU', '19123456'],
    ['Acme 24', undefined, 'US', 'Acme 24'],
    ['2025550177', 'national', undefined, '2025550177'],
    ['07700900123', undefined, undefined, '07700900123'],
    ['15551234567', 'national', undefined, '+15551234567'],
  ])('%s, labelled %s, in %s is %s', (value, form, country, party) => {
    expect(readParty({ value, form }, country)).toBe(party);
  });

  test("every country's example mobile reads as itself, in national and in international form", () => {
    for (const example of EXAMPLES) {
      const { number, country } = example;
      const national = example.formatNational().replace(/\D/g, '');
      expect([country, readParty({ value: national, form: 'national' }, country)]).toEqual([country, number]);
      expect([country, readParty({ value: number.slice(1), form: 'international' }, 'US')]).toEqual([
        country,
        number,
      ]);
    }
  });

  test.each([
    ['our number', '447700900001', {}, '+447700900001'],
    [
      'a listed number in national form',
      '07700900001',
      { numbers: ['+12025550100', '+447700900001'] },
      '+447700900001',
    ],
    ["the carrier's country", '60123', { country: 'GB' }, '60123'],
    ["the carrier's other numbers", '60123', { numbers: ['60123', '+447700900001'] }, '60123'],
    ["the carrier's prefixes", 'Acme', { prefixes: ['+447'] }, 'Acme'],
  ])('takes the country of a national handset from %s', (_, value, hints, ours) => {
    const parties = readParties({ value }, { value: '07700900123', form: 'national' }, hints);
    expect(parties).toEqual({ ours, handset: '+447700900123' });
  });

  test.each([
    ['4915112345678', '17182345678', '+17182345678'],
    ['12025550100', '6582345678', '+6582345678'],
    ['2025550100', '6582345678', '+16582345678'],
  ])('to %s, the unlabelled %s that fits two plans is written as our number is', (ours, value, handset) => {
    expect(readParties({ value: ours }, { value }, { numbers: ['+12025550100'] }).handset).toBe(handset);
  });

  test('takes the country of our national number from an international handset', () => {
    expect(readParties({ value: '2025550100' }, { value: '12025550177' }).ours).toBe('+12025550100');
  });

  test.each([
    ['447700900123', true],
    ['07700900123', true],
    ['+44 7700 900123', true],
    ['9990447700900123', true],
    ['447700900124', false],
    ['447800900123', false],
    ['900123', false],
    ['', false],
  ])('%p in a receipt is +447700900123: %s', (value, isSame) => {
    expect(isWrittenAs(value, '+447700900123')).toBe(isSame);
  });
});

describe('a cell of a list', () => {
  test.each([
    ['+15551234567', undefined, '+15551234567'],
    ['+44 (0)7911 123456', undefined, '+447911123456'],
    ['\u202a+1\u00a0202\u2011555\u20110123\u202c', undefined, '+12025550123'],
    ["'+12025550123", undefined, '+12025550123'],
    ['="+12025550123"', undefined, '+12025550123'],
    ['555-123-4567', 'US', '+15551234567'],
    ['15551234567', 'US', '+15551234567'],
    ['12025550123.0', 'US', '+12025550123'],
    ['12,025,550,123', 'US', '+12025550123'],
    ['011 44 7911 123456', 'US', '+447911123456'],
    ['0044 7911 123456', 'US', '+447911123456'],
    ['07911 123456', 'GB', '+447911123456'],
    ['7911123456', 'GB', '+447911123456'],
    ['020 7946 0958', 'GB', '+442079460958'],
    ['0151/23456789', 'DE', '+4915123456789'],
    ['06.12.34.56.00', 'FR', '+33612345600'],
    ['044 55 1234 5678', 'MX', '+525512345678'],
  ])('%p in %s is %s', (cell, country, number) =>
    expect(readListedNumber(cell, country)).toEqual({ number }),
  );

  test.each([
    [' ', 'US', 'missing'],
    ['2025550123', undefined, 'no-country'],
    ['1,20256E+10', 'DE', 'rounded'],
    ['555-0123', 'US', 'not-in-country'],
    ['+1202555', 'US', 'malformed'],
    ['+12025550123 x4', 'US', 'malformed'],
    ['4791112345', 'US', 'ambiguous'],
  ])('%p in %s is refused as %s', (cell, country, fault) => {
    expect(readListedNumber(cell, country)).toMatchObject({ fault });
  });
});

test.each([
  ['(212) 555-0101', '+12125550101'],
  ['07700 900123', '+447700900123'],
  ['0044 7700 900123', '+447700900123'],
  [' 15551234567', '+15551234567'],
  ['15551234567', '+15551234567'],
  ['\u202a+1 202\u2011555 0123\u202c', '+12025550123'],
  ['22395', '22395'],
  ['Acme', 'Acme'],
])('a search for %p finds %s', (search, party) => expect(partiesMatching(search)).toContain(party));
