import { digitsOf, isScientificNotation, looksLikeNumber, stripInvisible, unwrapCell } from './written.js';

test.each([
  ['\u202aAcme\u202c', 'Acme'],
  ['\ufeff 22\u200b395 ', '22395'],
  ['＋１２', '+12'],
])('stripInvisible turns %p into %p', (text, expected) => expect(stripInvisible(text)).toBe(expected));

describe('digitsOf', () => {
  test.each([
    ['+12025550123', '+12025550123'],
    ['(202) 555-01.23', '2025550123'],
    ['0151/234 [56]', '015123456'],
    ['TEL:+1-202', '+1202'],
    ['٠٩ ۰۹ ०९ ০৯ ๐๙', '0909090909'],
  ])('reads %p as %s', (text, digits) => expect(digitsOf(text)).toBe(digits));

  test.each(['', '+', '1+2', '202 x4', '1,202', 'Acme'])('finds no number in %p', (text) =>
    expect(digitsOf(text)).toBeUndefined(),
  );
});

test.each([
  ['="+12025550123"', '+12025550123'],
  ["'+12025550123", '+12025550123'],
  ["'+12025550123'", '+12025550123'],
  ['12,025,550,123.00', '12025550123'],
  ['12’025’550’123', '12025550123'],
  ['12025550123,0', '12025550123'],
  ['06.12.34.56.00', '06.12.34.56.00'],
  ['1'.repeat(65), ''],
])('unwrapCell turns %p into %p', (cell, expected) => expect(unwrapCell(cell)).toBe(expected));

test.each([
  ['1.20256E+10', true],
  ['1,20256e10', true],
  ['+4E+11', true],
  ['12025550123', false],
  ['E10', false],
])('%p is in scientific notation: %s', (text, expected) => expect(isScientificNotation(text)).toBe(expected));

test.each([
  ['555-0123', true],
  ["'+12025550123", true],
  ['1.20256E+10', true],
  ['+123456', false],
  ['2026-03-01', false],
  ['1/3/2026', false],
  ['Order 1234567', false],
  ['', false],
])('%p is meant as a phone number: %s', (cell, expected) => expect(looksLikeNumber(cell)).toBe(expected));
