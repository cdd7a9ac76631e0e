import { concealFault } from './concealed-faults.js';

const carrier = {
  config: {
    accountSid: 'AC77f0',
    url: 'https://eu.aggregator.example/plan42/messages?user=acme',
    headers: { authorization: 'Bearer s3cret' },
    backupHosts: [{ host: 'smsc2.internal' }],
    country: 'to',
    tls: true,
    serviceType: null,
  },
};

test.each([
  ['the account, in any case', 'The number is not one of ac77F0'],
  ["a URL's host", 'Refused by eu.aggregator.example'],
  ["an id in a URL's path", 'The plan plan42 is closed'],
  ["a URL's parameter", 'User acme may not do that'],
  ['the token in a header', 'The token s3cret is not for this country'],
  ['a value in a list', 'Refused by smsc2.internal'],
  ['a callback URL', 'Cannot call https://sms.example.com/v1/callbacks/token'],
  ['an encoded URL', 'Bad dlr-url=http%3A%2F%2Fsms.example.com'],
])('a refusal that quotes %s loses its words and keeps the rest', (_, error) => {
  const outcome = { kind: 'rejected', code: '9', optedOut: true };
  expect(concealFault({ ...outcome, error }, carrier)).toEqual({
    ...outcome,
    error: 'The carrier refused the message',
  });
});

test.each([
  ['rejected', true],
  ['declined', true],
  ['transient', false],
  ['unavailable', false],
  ['unknown', false],
])('whether a %s outcome that quotes nothing keeps its words is %s', (kind, isKept) => {
  const error = 'No messages can be sent to a landline';
  expect(concealFault({ kind, error }, carrier).error === error).toBe(isKept);
});
