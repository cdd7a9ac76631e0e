import { AwaitedSegmentIndex } from './awaited-segment-index.js';

const [OURS, A, B] = ['+15550001111', '+447700900123', '+447700900456'];
const segment = (messageId, ref, to) => ({ messageId, ref, to, from: OURS });

test.each([
  ['its id alone', [segment('a', '1', A), segment('b', '2', B)], '2', [], 'b'],
  [
    'a reused id and the handset',
    [segment('a', '7', A), segment('b', '7', B)],
    '7',
    ['447700900456', '15550001111'],
    'b',
  ],
  [
    'a reused id and the handset in national form',
    [segment('a', '7', A), segment('b', '7', B)],
    '7',
    ['07700900456'],
    'b',
  ],
  [
    'a reused id and no handset',
    [segment('a', '7', A), segment('b', '7', B)],
    '7',
    ['', '15550001111'],
    'ambiguous',
  ],
  ["a known id and another handset's number", [segment('a', '7', A)], '7', ['447700900456'], undefined],
  [
    'one id for two messages to one handset',
    [segment('a', '7', A), segment('b', '7', A)],
    '7',
    ['447700900123'],
    'a',
  ],
  [
    'one id and one handset, from two of our numbers',
    [segment('a', '7', A), { ...segment('b', '7', A), from: '+15550002222' }],
    '7',
    ['447700900123', '15550002222'],
    'b',
  ],
  ['an id that the reply lacked', [segment('a', '', A), segment('b', '', B)], '9', ['447700900456'], 'b'],
  [
    'no id, and one message to its handset',
    [segment('a', '1', A), segment('b', '2', B)],
    '',
    ['447700900123'],
    'a',
  ],
  [
    'no id, and two messages to its handset',
    [segment('a', '1', A), segment('b', '2', A)],
    '',
    ['447700900123'],
    'ambiguous',
  ],
  [
    'the id of a message whose recipient was erased',
    [segment('a', '1', '[erased]')],
    '1',
    ['447700900123'],
    'a',
  ],
  ['an id that is not known', [segment('a', '1', A)], '9', ['447700900123'], undefined],
])('a receipt with %s finds the right message, or none', (_, segments, ref, addresses, expected) => {
  const picked = new AwaitedSegmentIndex(segments).find({ ref, addresses, status: 'delivered' });
  expect(picked?.messageId ?? picked).toBe(expected);
});
