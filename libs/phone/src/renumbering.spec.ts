import { toCurrentForm } from './renumbering.js';

test.each([
  ['52', '15512345678', '5512345678'],
  ['52', '0445512345678', '5512345678'],
  ['52', '0455512345678', '5512345678'],
  ['52', '015512345678', '5512345678'],
  ['55', '1187654321', '11987654321'],
  ['84', '1681234567', '381234567'],
  ['84', '01201234567', '701234567'],
  ['84', '1991234567', '591234567'],
  ['225', '01123456', '0101123456'],
  ['225', '45123456', '0545123456'],
  ['225', '07123456', '0707123456'],
  ['229', '97123456', '0197123456'],
])('under +%s, the old number %s becomes %s, and then stays so', (callingCode, old, current) => {
  expect(toCurrentForm(callingCode, old)).toBe(current);
  expect(toCurrentForm(callingCode, current)).toBe(current);
});

test.each([
  ['a Brazilian landline', '55', '1123456789'],
  ['a Vietnamese prefix that was not replaced', '84', '1301234567'],
  ['an Ivorian landline', '225', '21123456'],
  ['a number in a country with no rule', '44', '7700900123'],
])('%s is left as it is', (_, callingCode, national) => {
  expect(toCurrentForm(callingCode, national)).toBe(national);
});
