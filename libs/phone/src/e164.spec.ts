import fc from 'fast-check';
import { handsetOf, isE164, prefixesOf, spellingsOf, toE164, toSender } from './e164.js';

describe('toE164', () => {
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
  ])('reads %s as %s', (written, number) => expect(toE164(written)).toBe(number));

  test.each([
    '+390612345678',
    '+390333123456',
    '+78121234567',
    '+551123456789',
    '+18005550100',
    '+2250707123456',
    '+99912345678',
    '+0123456789',
  ])('keeps every digit of %s', (number) => expect(toE164(number)).toBe(number));

  test.each(['2025550123', '+1202555', '+12025550123 x4', '+1234567890123456', '+', '++12025550123'])(
    'refuses %s',
    (text) => expect(toE164(text)).toBeUndefined(),
  );

  test('accepts a plus and any 9 to 15 digits, and leaves its own result unchanged', () => {
    fc.assert(
      fc.property(fc.stringMatching(/^\+(1|7|36|44|49|52|54|55|84|225|229|\d)[018]?\d{8,11}$/), (written) => {
        const number = toE164(written);
        expect([number, toE164(number)]).toEqual([expect.stringMatching(/^\+\d{9,15}$/), number]);
      }),
      { seed: 10, numRuns: 3000 },
    );
  });
});

describe('isE164', () => {
  test.each([
    ['+123456789', true],
    ['+123456789012345', true],
    ['+12345678', false],
    ['+1234567890123456', false],
    ['12025550123', false],
    ['+1 202 555 0123', false],
    ['', false],
  ])('%p has the form of an E.164 number: %s', (text, expected) => expect(isE164(text)).toBe(expected));
});

describe('toSender', () => {
  test.each([
    ['+1 (202) 555-0123', '+12025550123'],
    ['123', '123'],
    ['12345678', '12345678'],
    ['\u202a22395\u202c', '22395'],
    ['Acme', 'Acme'],
    ['Elevenchars', 'Elevenchars'],
    ["B&Q's 24-7", "B&Q's 24-7"],
  ])('reads %p as %s', (written, sender) => expect(toSender(written)).toBe(sender));

  test.each(['', '12', '123456789', 'Twelve chars', '-Acme', 'Café', '1-2-3'])('refuses %p', (written) =>
    expect(toSender(written)).toBeUndefined(),
  );
});

describe('handsetOf and spellingsOf', () => {
  test.each(['+541123456789', '+5491123456789'])(
    'treat %s in Argentina as one handset with or without its 9',
    (number) => {
      expect(handsetOf(number)).toBe('+5491123456789');
      expect(spellingsOf(number)).toEqual(['+5491123456789', '+541123456789']);
    },
  );

  test.each(['+12025550123', '+5411234567', '22395', 'Acme'])('give %s no other spelling', (party) => {
    expect(handsetOf(party)).toBe(party);
    expect(spellingsOf(party)).toEqual([party]);
  });
});

describe('prefixesOf', () => {
  test('lists every prefix, from the whole number down to a bare plus', () => {
    expect(prefixesOf('+4477')).toEqual(['+4477', '+447', '+44', '+4', '+']);
  });

  test("lists a prefix in Mexico's old form after the same one in the current form", () => {
    expect(prefixesOf('+525512345678').slice(-6)).toEqual(['+525', '+5215', '+52', '+521', '+5', '+']);
  });
});
