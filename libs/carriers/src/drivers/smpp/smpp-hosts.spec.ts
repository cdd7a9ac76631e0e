import { type BackupHost, hostsOf } from './smpp-hosts.js';

it.each<[BackupHost, string, number]>([
  ['b.example', 'b.example', 2775],
  ['b.example:2776', 'b.example', 2776],
  ['2001:db8::1', '2001:db8::1', 2775],
  ['[2001:db8::1]', '2001:db8::1', 2775],
  ['[2001:db8::1]:2776', '2001:db8::1', 2776],
  [{ host: 'b.example' }, 'b.example', 2775],
  [{ host: 'b.example', port: 2776 }, 'b.example', 2776],
])('reads the backup host %j', (backup, host, port) => {
  const main = { host: 'a.example', port: 2775 };
  expect(hostsOf({ ...main, backupHosts: [backup] })).toEqual([main, { host, port }]);
});
