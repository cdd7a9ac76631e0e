import { readParty } from '#phone';
import { fromAddress, toAddress } from './address.js';

test.each([
  ['+15551234567', { ton: 1, npi: 1, value: '15551234567' }],
  ['22395', { ton: 3, npi: 0, value: '22395' }],
  ['Acme', { ton: 5, npi: 0, value: 'Acme' }],
])('%s is written as an SMPP address and read back', (party, address) => {
  expect([toAddress(party), readParty(fromAddress(address))]).toEqual([address, party]);
});

test.each([
  ['+447700900123', '+447700900123'],
  ['00447700900123', '+447700900123'],
  ['07700900123', '07700900123'],
])('%s with an unknown type of number reads as %s', (value, party) => {
  expect(readParty(fromAddress({ ton: 0, npi: 0, value }))).toBe(party);
});
