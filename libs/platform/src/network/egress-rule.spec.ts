import { mayConnectTo } from './egress-rule.js';

// The rule is a pure function: nothing here opens a socket.
it.each([
  '0.0.0.0',
  '10.1.2.3',
  '100.64.0.1',
  '127.0.0.1',
  '169.254.1.1',
  '172.16.0.1',
  '192.168.1.1',
  '224.0.0.1',
  '255.255.255.255',
  '::',
  '::1',
  'fc00::1',
  'fe80::1',
  '::ffff:10.0.0.1',
  '::10.0.0.1',
  '64:ff9b::a00:1',
  '2002:a00:1::',
  'not an address',
])('refuses %s', (address) => {
  expect(mayConnectTo(address, [])).toBe(false);
});

it.each(['1.2.3.4', '172.32.0.1', '100.128.0.1', '2a00::1'])('allows the public address %s', (address) => {
  expect(mayConnectTo(address, [])).toBe(true);
});

it('allows a private address only inside a listed range', () => {
  const allowed = ['10.1.0.0/16', 'fd00::/8'];
  const results = ['10.1.9.9', '::ffff:10.1.9.9', 'fd12::1', '10.2.0.1', '127.0.0.1'].map((address) =>
    mayConnectTo(address, allowed),
  );
  expect(results).toEqual([true, true, true, false, false]);
});
