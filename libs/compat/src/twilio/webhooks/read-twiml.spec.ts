import { readTwiml } from './read-twiml.js';

const BASE = 'https://app.example.com/sms/in';
const read = (verbs: string) => readTwiml(`\n<?xml version="1.0"?><Response>${verbs}</Response>`, BASE);

it.each([
  ['', [], undefined],
  ['<Message/>', [], undefined],
  ['<Message>\n  A &amp; B &#128512;\n</Message>', ['A & B 😀'], undefined],
  ['<Message><![CDATA[<b>]]></Message><Sms>Two</Sms>', ['<b>', 'Two'], undefined],
  ['<Message> <Body>One\nline more</Body> </Message>', ['One\nline more'], undefined],
  ['<Message>Cat<Media>cat.png</Media></Message><Message>Dog</Message>', ['Cat', 'Dog'], undefined],
  ['<Message><Media> </Media></Message>', [], undefined],
  ['<Message>One</Message><Redirect>/next</Redirect><Message>Two</Message>', ['One'], '<Redirect>'],
  ['<Say>Hello</Say>', [], '<Message>'],
  ['<Message>A & B</Message>', [], 'well-formed'],
  ['<Message>Cut', [], 'well-formed'],
])('reads %j', (verbs, bodies, problem) => {
  const answer = read(verbs);
  expect(answer.replies.map(({ body }) => body)).toEqual(bodies);
  expect(answer.problem).toEqual(problem && expect.stringContaining(problem));
});

it.each(['', 'OK', '{"ok":true}', '<html><body>Hello</body></html>'])(
  'finds no reply and no problem in %j',
  (answer) => {
    expect(readTwiml(answer, BASE)).toEqual({ replies: [] });
  },
);

it('expands no entity that the document declares', () => {
  const answer = '<!DOCTYPE Response [<!ENTITY a "aaaa">]><Response><Message>&a;</Message></Response>';
  expect(readTwiml(answer, BASE).replies).toEqual([]);
});

it("reads <Media> with no text, and keeps the webhook's password out of a relative URL", () => {
  const media = '<Media> cat.png </Media><Media>https://cdn.example.com/a?b=1&amp;c=2</Media>';
  const answer = `<Response><Message>${media}</Message></Response>`;
  expect(readTwiml(answer, 'https://user:secret@app.example.com/sms/in').replies).toMatchObject([
    { body: '', mediaUrls: ['https://app.example.com/sms/cat.png', 'https://cdn.example.com/a?b=1&c=2'] },
  ]);
});

it('resolves a status URL against that of the webhook', () => {
  expect(
    read('<Message to="+15551234567" statusCallback="status" method="get">Hi</Message>').replies,
  ).toMatchObject([
    {
      to: '+15551234567',
      statusCallbackUrl: 'https://app.example.com/sms/status',
      origin: { method: 'GET' },
    },
  ]);
});
