import { getCountries, getExampleNumber } from 'libphonenumber-js/mobile';
import examples from 'libphonenumber-js/mobile/examples';
import { addressMatchesParty, readParties, readParty } from './parties.js';

const EXAMPLES = getCountries()
  .map((country) => getExampleNumber(country, examples))
  .filter(({ number }) => number.length > 9);

describe('readParty', () => {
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
});

describe('readParties', () => {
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

  test("prefers the configured country to our number's", () => {
    const parties = readParties({ value: '+12025550100' }, { value: '07700900123' }, { country: 'GB' });
    expect(parties).toEqual({ ours: '+12025550100', handset: '+447700900123' });
  });

  test('leaves a national handset as digits if the hints name more than one country', () => {
    const parties = readParties({ value: 'Acme' }, { value: '07700900123' }, { prefixes: ['+44', '+49'] });
    expect(parties).toEqual({ ours: 'Acme', handset: '07700900123' });
  });
});

describe('addressMatchesParty', () => {
  test.each([
    ['Acme', 'Acme', true],
    ['Acme', 'Other', false],
    ['22395', '22395', true],
    ['122395', '22395', false],
    ['541123456789', '+5491123456789', true],
  ])('%p in a receipt is %s: %s', (value, party, isSame) =>
    expect(addressMatchesParty(value, party)).toBe(isSame),
  );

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
    expect(addressMatchesParty(value, '+447700900123')).toBe(isSame);
  });
});
