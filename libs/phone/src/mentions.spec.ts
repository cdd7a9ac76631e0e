import { mentionPattern, replaceEveryNumber, replaceNumber } from './mentions.js';

const [US, UK] = ['+12025550143', '+447700900123'];

describe('replaceNumber', () => {
  it.each([
    [US, "The 'To' number +12025550143 is not valid", "The 'To' number # is not valid"],
    [US, 'Call (202) 555-0143.', 'Call #.'],
    [US, '+1 (202) 555-0143 or 1-202-555-0143 or 202.555.0143', '# or # or #'],
    [US, 'to=%2B12025550143&user2025550143', 'to=%2B#&user#'],
    [US, '12,025,550,143', '#'],
    [US, '+12025550100, +12025550143, 2025550143', '+12025550100, #, #'],
    [US, '+12025550100, 2025550143', '+12025550100, #'],
    [US, 'order 17 12025550143 99', 'order 17 # 99'],
    [US, 'otp-120255501431798170000', 'otp-#1798170000'],
    [US, '２０２５５５０１４３ ،٢٠٢٥٥٥٠١٤٣', '# ،#'],
    [UK, '07700 900123; +44 (0)7700 900123; 00447700900123', '#; #; #'],
    ['+5491123456789', '+54 11 2345-6789', '#'],
    ['+525512345678', '+52 1 55 1234 5678', '#'],
    ['+5511987654321', '+55 11 8765-4321', '#'],
  ])('finds %s in "%s"', (number, text, expected) => {
    expect(replaceNumber(text, number, '#')).toBe(expected);
    expect(text).toMatch(new RegExp(mentionPattern(number)));
  });

  it.each([
    [US, '+12025550144 and 3035550143'],
    [US, 'Code 550143'],
    [UK, '+91 7700900123'],
    ['+15551234567', '+4915551234567'],
  ])('does not find %s in "%s"', (number, text) => {
    expect(replaceNumber(text, number, '#')).toBe(text);
  });
});

describe('replaceEveryNumber', () => {
  it('replaces numbers of any country and form', () => {
    expect(replaceEveryNumber('From +447700900123 to (202) 555-0143.', '#')).toBe('From # to #.');
  });

  it.each(['2030-01-31T09:00:00Z', '2030-01-31', '192.168.100.200', 'app_1234567890123456', 'Error 21610'])(
    'leaves %s',
    (text) => expect(replaceEveryNumber(text, '#')).toBe(text),
  );
});
