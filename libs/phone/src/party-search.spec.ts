import { partiesMatching } from './party-search.js';

test.each([
  ['(212) 555-0101', '+12125550101'],
  ['07700 900123', '+447700900123'],
  ['0044 7700 900123', '+447700900123'],
  [' 15551234567', '+15551234567'],
  ['15551234567', '+15551234567'],
  ['\u202a+1 202\u2011555 0123\u202c', '+12025550123'],
  ['+541123456789', '+5491123456789'],
  ['+5491123456789', '+541123456789'],
  ['011 44 7700 900123', '+447700900123'],
  ['07700 900123', '07700900123'],
  ['\u202aAcme\u202c', 'Acme'],
  ['22395', '22395'],
  ['Acme', 'Acme'],
])('a search for %p finds %s', (search, party) => expect(partiesMatching(search)).toContain(party));

test.each([
  ['+1 202 555 0123', '+12025550123'],
  ['22395', '22395'],
  ['Acme', 'Acme'],
])('a search for %p finds nothing but %s', (search, party) =>
  expect(partiesMatching(search)).toEqual([party]),
);
