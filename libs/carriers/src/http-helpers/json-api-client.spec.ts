import { credentialsFor } from './json-api-client.js';

const API = { name: 'Acme', url: 'https://api.acme.example/v1', authorization: 'Bearer key' };

test.each([
  ['https://api.acme.example/files/1', true],
  ['https://media.acme.example/1', true],
  ['https://eu.media.acme.example/1', true],
  ['http://api.acme.example/files/1', false],
  ['http://media.acme.example/1', false],
  ['https://media.acme.example:8443/1', false],
  ['https://notmedia.acme.example/1', false],
  ['https://media.acme.example.other.example/1', false],
  ['https://media.acme.example@other.example/1', false],
])('a file at %s is fetched with credentials: %s', (url, hasCredentials) => {
  expect(credentialsFor(new URL(url), API, 'media.acme.example')).toEqual(
    hasCredentials ? { authorization: 'Bearer key' } : {},
  );
});
