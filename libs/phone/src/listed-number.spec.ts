import { readListedNumber } from './listed-number.js';

describe('readListedNumber', () => {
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
    ['call me', 'US', 'malformed'],
    ['4791112345', 'US', 'ambiguous'],
  ])('%p in %s is refused as %s', (cell, country, fault) => {
    expect(readListedNumber(cell, country)).toMatchObject({ fault });
  });

  test('gives both readings of an ambiguous number, the national one first', () => {
    expect(readListedNumber('4791112345', 'US')).toEqual({
      fault: 'ambiguous',
      readings: ['+14791112345', '+4791112345'],
    });
  });
});
