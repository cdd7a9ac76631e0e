import { readKannelReply } from './read-kannel-reply.js';

it.each([
  [200, 'text/plain', ' Thanks, Ж\n', ' Thanks, Ж\n'],
  [202, undefined, 'Thanks', 'Thanks'],
  [200, 'text/plain', [0xe9], 'é'],
  [200, 'text/plain; charset=koi8-r', [0xf6], 'Ж'],
  [
    200,
    'text/html',
    '<!-- a --><style>p {}</style><p>1 < 2\n  &amp; caf&eacute; &#65;&#x42;</p> ',
    '1 < 2 & café AB',
  ],
  [200, 'text/html', '&bogus; &#9999999;', '&bogus; &#9999999;'],
])('replies to %i %s with its text', (status, type, body, reply) => {
  expect(readKannelReply(status, type, Buffer.from(body as string))).toBe(reply);
});

it.each([
  ['an empty body', 200, 'text/plain', ''],
  ['a blank line', 200, 'text/plain', '\n'],
  ['only markup', 200, 'text/html', '<html></html>'],
  ['JSON', 200, 'application/json', '{}'],
  ['a status other than 200 and 202', 201, 'text/plain', 'Created'],
  ['an error', 500, 'text/plain', 'Stack trace'],
  ['an unknown charset', 200, 'text/plain; charset=klingon', 'Thanks'],
  ['a NUL', 200, 'text/html', 'a&#0;'],
  ['more than a message can hold', 200, 'text/plain', 'a'.repeat(1601)],
])('sends nothing for %s', (_, status, type, body) => {
  expect(readKannelReply(status, type, Buffer.from(body))).toBeUndefined();
});
