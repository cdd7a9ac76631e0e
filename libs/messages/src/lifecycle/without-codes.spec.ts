import { outcomeWithoutCodes, withoutCodes } from './without-codes.js';

describe('withoutCodes', () => {
  it.each([
    [{ error: 'Filtered: "Use 482913 to sign in"' }, { error: 'Filtered: "Use ****** to sign in"' }],
    [{ error: 'text=is%200042' }, { error: 'text=is%******' }],
    [
      { error: '482913 was blocked (30007)', code: '30007' },
      { error: '****** was blocked (30007)', code: '30007' },
    ],
    [
      { error: 'Undelivered (UNDELIV, error 1282)', code: 'UNDELIV', networkError: '1282' },
      { error: 'Undelivered (UNDELIV, error 1282)', code: 'UNDELIV', networkError: '1282' },
    ],
    [
      { error: 'Failed (spam 482913)', code: 'spam 482913' },
      { error: 'Failed (spam ******)', code: 'spam ******' },
    ],
    [{ error: 'The carrier answered 503' }, { error: 'The carrier answered 503' }],
  ])('turns %j into %j', (words, expected) => {
    expect(withoutCodes(words)).toEqual(expected);
  });
});

describe('outcomeWithoutCodes', () => {
  const body = 'Your code is 482913';

  it('takes out a quotation that ends within the code', () => {
    expect(outcomeWithoutCodes({ kind: 'rejected', error: 'Bad text "Your code is 482..."' }, body)).toEqual({
      kind: 'rejected',
      error: 'Bad text "[redacted]..."',
    });
  });

  it('covers the receipts that come with an acceptance', () => {
    const receipts = [{ ref: 'a', status: 'failed', error: 'Spam: 482913' }] as const;
    expect(outcomeWithoutCodes({ kind: 'accepted', ref: 'a', refs: ['a'], receipts }, body)).toMatchObject({
      receipts: [{ error: 'Spam: ******' }],
    });
  });
});
