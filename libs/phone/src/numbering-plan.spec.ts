import {
  callingCodeOf,
  countryOf,
  dial,
  isCountry,
  isValidNumberOfAnyKind,
  PlanFit,
  planFitOf,
} from './numbering-plan.js';

test.each([
  ['+12025550123', '1', 'US'],
  ['+14165550123', '1', 'US'],
  ['+447', '44', 'GB'],
  ['+2250707123456', '225', 'CI'],
  ['+99912345678', undefined, undefined],
  ['+', undefined, undefined],
  ['447700900123', undefined, undefined],
])('%s has the calling code %s and the main country %s', (number, callingCode, country) => {
  expect([callingCodeOf(number), countryOf(number)]).toEqual([callingCode, country]);
});

test.each([
  ['GB', true],
  ['gb', false],
  ['UK', false],
  [44, false],
])('%p is a country code: %s', (value, expected) => expect(isCountry(value)).toBe(expected));

test.each([
  ['+447911123456', 'mobile'],
  ['+15551234567', 'mobileLength'],
  ['+493012345', 'possible'],
  ['+4407911123456', 'impossible'],
  ['+1202555', 'impossible'],
  ['+99912345678', 'impossible'],
])('%s fits its plan as %s', (number, fit) => expect(planFitOf(number)).toBe(PlanFit[fit]));

test.each([
  ['+447911123456', true],
  ['+442079460958', true],
  ['+15551234567', false],
])('%s is a valid mobile or landline: %s', (number, expected) => {
  expect(isValidNumberOfAnyKind(number)).toBe(expected);
});

test.each([
  ['07911123456', 'GB', '+447911123456'],
  ['7911123456', 'GB', '+447911123456'],
  ['0012025550123', 'GB', '+12025550123'],
  ['011447911123456', 'US', '+447911123456'],
  ['+447911123456', undefined, '+447911123456'],
  ['07911123456', undefined, undefined],
])('%s dialled in %s reaches %s', (digits, country, number) => expect(dial(digits, country)).toBe(number));
