import { AwaitedSegmentIndex } from './awaited-segment-index.js';

const [OURS, A, B] = ['+15550001111', '+447700900123', '+447700900456'];
const part = (messageId, ref, to) => ({ messageId, ref, to, from: OURS });

test.each([
  ['its id alone', [part('a', '1', A), part('b', '2', B)], '2', [], 'b'],
  [
    'a reused id and the handset',
    [part('a', '7', A), part('b', '7', B)],
    '7',
    ['447700900456', '15550001111'],
    'b',
  ],
  [
    'a reused id and the handset in national form',
    [part('a', '7', A), part('b', '7', B)],
    '7',
    ['07700900456'],
    'b',
  ],
  [
    'a reused id and no handset',
    [part('a', '7', A), part('b', '7', B)],
    '7',
    ['', '15550001111'],
    'ambiguous',
  ],
  ["a known id and another handset's number", [part('a', '7', A)], '7', ['447700900456'], undefined],
  ['one id for two texts to one handset', [part('a', '7', A), part('b', '7', A)], '7', ['447700900123'], 'a'],
  [
    'one id and one handset, from two of our numbers',
    [part('a', '7', A), { ...part('b', '7', A), from: '+15550002222' }],
    '7',
    ['447700900123', '15550002222'],
    'b',
  ],
  ['an id that the reply lacked', [part('a', '', A), part('b', '', B)], '9', ['447700900456'], 'b'],
  ['no id, and one text to its handset', [part('a', '1', A), part('b', '2', B)], '', ['447700900123'], 'a'],
  [
    'no id, and two texts to its handset',
    [part('a', '1', A), part('b', '2', A)],
    '',
    ['447700900123'],
    'ambiguous',
  ],
  ['an id that is not known', [part('a', '1', A)], '9', ['447700900123'], undefined],
])('a receipt with %s', (_, parts, ref, addresses, expected) => {
  const picked = new AwaitedSegmentIndex(parts).pick({ ref, addresses, status: 'delivered' });
  expect(picked?.messageId ?? picked).toBe(expected);
});
