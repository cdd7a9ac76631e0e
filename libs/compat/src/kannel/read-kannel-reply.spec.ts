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
  expect(readKannelReply(status, type, Buffer.from(body as string))).toEqual({ replies: [{ body: reply }] });
});

it.each([
  ['an empty body', 204, undefined, '', undefined],
  ['a blank line', 200, 'text/plain', '\n', undefined],
  ['only markup', 200, 'text/html', '<html></html>', undefined],
  ['JSON', 200, 'application/json', '{}', 'A reply must be text/plain or text/html'],
  ['another status', 201, 'text/plain', 'Created', 'A reply needs the status 200 or 202'],
  ['an unknown charset', 200, 'text/plain; charset=klingon', 'a', 'The reply is not valid in its charset'],
  ['a NUL', 200, 'text/html', 'a&#0;', 'The reply has a NUL or half a character'],
  ['too much', 200, 'text/plain', 'a'.repeat(1601), 'The reply is longer than 1600 characters'],
])('sends nothing for %s', (_, status, type, body, problem) => {
  expect(readKannelReply(status, type, Buffer.from(body))).toEqual({ replies: [], problem });
});
