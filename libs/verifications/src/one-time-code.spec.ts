import { measureText } from '#smpp';
import { fillTemplate, isSameCode, newCode } from './one-time-code.js';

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

describe('fillTemplate', () => {
  it('fills and masks every placeholder', () => {
    expect(fillTemplate('{{code}} is it. #{{code}}', '0123')).toEqual({
      real: '0123 is it. #0123',
      masked: '**** is it. #****',
    });
  });

  it.each(['a'.repeat(154), 'a'.repeat(155), 'ж'.repeat(64), 'ж'.repeat(65)])(
    'masks without changing the segments, at the edge of one (%#)',
    (words) => {
      const { real, masked } = fillTemplate(`${words}{{code}}`, '012345');
      expect(measureText(masked)).toEqual(measureText(real));
    },
  );
});
