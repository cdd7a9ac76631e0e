import { type EscapeValues, fillEscapeCodes } from './fill-escape-codes.js';

const VALUES: EscapeValues = {
  uuid: '00000000-0000-4000-8000-5f1c9a07d3e2',
  handset: '00447700900123',
  ours: '+15550001111',
  text: ' Join  the *club* é&x=1 ',
  at: new Date('2026-12-24T05:34:24.900Z'),
  smsc: 'link',
  carrierRef: 'a1',
  service: 'app',
  account: '',
};

it.each([
  ['%p %q %P %Q', '00447700900123 %2B447700900123 %2B15550001111 %2B15550001111'],
  ['%a', 'Join+the+*club*+%C3%A9%26x%3D1'],
  ['%b', '+Join++the+*club*+%C3%A9%26x%3D1+'],
  ['%k %r', 'Join the+*club*+%C3%A9%26x%3D1'],
  ['%s %S %r %s [%s]', 'the ~club~ %C3%A9%26x%3D1 %C3%A9%26x%3D1 []'],
  ['%t %T', '2026-12-24+05:34:24 1798090464'],
  ['%I %F %i %n [%o]', '00000000-0000-4000-8000-5f1c9a07d3e2 a1 link app []'],
  ['%d %c %C %m [%u%B%D]', '-1 0 UTF-8 -1 []'],
  ['%20 %3A %z %%d 100%', '%20 %3A %z %d 100%'],
])('fills %s', (codes, filled) => {
  expect(fillEscapeCodes(`https://a.example/?${codes}`, VALUES)).toBe(`https://a.example/?${filled}`);
});

it.each([
  ['http://%k.example/%k', 'evil', 'http://%k.example/evil'],
  ['http://u:%a0@a.example?k=%k', 'evil', 'http://u:%a0@a.example?k=evil'],
  ['http:///%a1.example/%k', 'evil', 'http:///%a1.example/evil'],
  ['http://a.example/in/%k/%s?k=%k', '.. admin', 'http://a.example/in/%252E%252E/admin?k=..'],
  ['http://a.example/in/%k', '../admin#', 'http://a.example/in/..%2Fadmin%23'],
])('lets no text lead %s elsewhere', (template, text, url) => {
  expect(fillEscapeCodes(template, { ...VALUES, text })).toBe(url);
});
