import { measureText } from '#smpp';
import { fillTemplate, isSameCode, maskTemplate, newCode } from './one-time-code.js';

describe('newCode', () => {
  it.each([4, 6, 10])('has %i digits, any of which may come first', (length) => {
    const codes = Array.from({ length: 1000 }, () => newCode(length));
    expect(codes.filter((code) => code.length !== length || /\D/.test(code))).toEqual([]);
    expect(new Set(codes.map((code) => code[0])).size).toBe(10);
  });
});

describe('isSameCode', () => {
  it.each([
    ['012345', true],
    ['12345', false],
    ['0123456', false],
    ['012346', false],
    ['', false],
  ])('compares 012345 with "%s": %s', (entered, expected) => {
    expect(isSameCode('012345', entered)).toBe(expected);
  });
});

describe('a template', () => {
  it('has every placeholder filled or masked', () => {
    expect(fillTemplate('{{code}} is it. #{{code}}', '0123')).toBe('0123 is it. #0123');
    expect(maskTemplate('{{code}} is it. #{{code}}', 4)).toBe('**** is it. #****');
  });

  it.each(['a'.repeat(154), 'a'.repeat(155), 'ж'.repeat(64), 'ж'.repeat(65)])(
    'is masked without changing the segments, at the edge of one (%#)',
    (words) => {
      const template = `${words}{{code}}`;
      expect(measureText(maskTemplate(template, 6))).toEqual(measureText(fillTemplate(template, '012345')));
    },
  );
});
