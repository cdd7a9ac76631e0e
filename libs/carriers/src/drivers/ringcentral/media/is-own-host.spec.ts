import { isOwnHost } from './is-own-host.js';

const API = 'https://platform.ringcentral.com';

it.each([
  [API, 'https://platform.ringcentral.com/restapi/1', true],
  [API, 'https://media.ringcentral.com/restapi/1', true],
  [API, 'http://media.ringcentral.com/restapi/1', false],
  [API, 'https://media.ringcentral.com:8443/', false],
  [API, 'https://media.ringcentral.com.example.com/', false],
  [API, 'https://media.ringcentral.com@example.com/', false],
  [API, 'https://community.ringcentral.com/', false],
  ['https://platform.devtest.ringcentral.com', 'https://media.devtest.ringcentral.com/', true],
  ['https://platform.devtest.ringcentral.com', 'https://media.ringcentral.com/', false],
  ['https://platform.example.com/rc', 'https://platform.example.com/restapi/1', true],
  ['https://platform.example.com/rc', 'https://media.example.com/', false],
])('with the API at %s, trusts %s: %s', (baseUrl, url, isTrusted) => {
  expect(isOwnHost(baseUrl, new URL(url))).toBe(isTrusted);
});
