import { withoutQuotes } from './without-quotes.js';

it.each([
  ['Blocked: "Your code is 482913" (30007)', 'Your code is 482913', 'Blocked: "[redacted]" (30007)'],
  ['Blocked: Your results are re…', 'Your results are ready at the clinic', 'Blocked: [redacted]…'],
  ['Refused "No." Nothing was sent', 'No.', 'Refused "[redacted]" Nothing was sent'],
  ['Nothing was sent', 'No', 'Nothing was sent'],
  ['Refused: See you at nine 😁', 'See you at nine 😀', 'Refused: [redacted]'],
  ['The number is not a mobile', 'Your order has shipped', 'The number is not a mobile'],
  ['The number is not a mobile', '', 'The number is not a mobile'],
])('withoutQuotes turns %j, about %j, into %j', (error, body, expected) => {
  expect(withoutQuotes(error, body)).toBe(expected);
});
