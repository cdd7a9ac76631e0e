import { PriceList } from './price-list.js';

const prices = [
  { prefix: '+1', perSegment: 8000 },
  { prefix: '+1876', perSegment: 150_000 },
  { prefix: '+1800', perSegment: 0 },
];

test('the longest matching prefix sets the price, even a free one', () => {
  const list = new PriceList(prices);
  expect(['+12025550123', '+18765550123', '+18005550123'].map((to) => list.costOf(to, 1))).toEqual([
    8000, 150_000, 0,
  ]);
});

test('other destinations have no price, unless a bare + gives them one', () => {
  expect(new PriceList(prices).costOf('+447911123456', 1)).toBeUndefined();
  expect(new PriceList([...prices, { prefix: '+', perSegment: 5 }]).costOf('+447911123456', 3)).toBe(15);
});

test('an MMS takes the longest prefix that has a price for one', () => {
  const list = new PriceList([...prices.slice(1), { prefix: '+1', perSegment: 8000, perMms: 20_000 }]);
  expect(['+18765550123', '+447911123456'].map((to) => list.mmsCostOf(to))).toEqual([20_000, undefined]);
});
