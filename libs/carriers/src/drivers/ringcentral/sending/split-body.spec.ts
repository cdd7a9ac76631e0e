import fc from 'fast-check';
import { splitBody } from './split-body.js';

describe('splitting a body for RingCentral', () => {
  it('leaves 1,000 units whole', () => {
    expect(splitBody('😀'.repeat(500))).toEqual(['😀'.repeat(500)]);
  });

  it('ends a part between two words', () => {
    expect(splitBody(`${'a'.repeat(995)} goodbye`)).toEqual([`${'a'.repeat(995)} `, 'goodbye']);
  });

  it('keeps a flag, which is two code points, in one part', () => {
    expect(splitBody(`${'a'.repeat(998)}🇫🇷`)).toEqual(['a'.repeat(998), '🇫🇷']);
  });

  it('cuts an endless run of marks between code points', () => {
    expect(splitBody(`a${'\u{E0100}'.repeat(600)}`).map((part) => part.length)).toEqual([999, 202]);
  });

  it('gives well-formed parts within the limit that join to the body', () => {
    const unit = fc.constantFrom('a', 'word', ' ', '\n', 'я', '😀', '👩‍👩‍👧', 'e\u0301');
    fc.assert(
      fc.property(fc.string({ unit, minLength: 300, maxLength: 900, size: 'max' }), (text) => {
        const parts = splitBody(text);
        expect(parts.join('')).toBe(text);
        expect(parts.filter((part) => !part || part.length > 1000 || !part.isWellFormed())).toEqual([]);
      }),
      { seed: 1 },
    );
  });
});
