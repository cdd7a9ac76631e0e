import fc from 'fast-check';
import { getExpectedTwilioSignature } from 'twilio/lib/webhooks/webhooks.js';
import { isSignedByTwilio } from './twilio-signature.js';

const TOKEN = 'test-token';
const ADDRESS = 'https://gw.example.test/hooks/twilio?c=1';

describe('a Twilio signature', () => {
  it('is accepted for whatever the official package signs, and not once a parameter is added', () => {
    const name = fc.stringMatching(/^[A-Za-z][A-Za-z0-9]{0,8}$/);
    const values = fc.array(fc.string({ unit: 'grapheme' }), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(fc.dictionary(name, values), (parameters) => {
        const signature = getExpectedTwilioSignature(TOKEN, ADDRESS, parameters);
        const pairs = Object.entries(parameters).flatMap(([key, list]) => list.map((value) => [key, value]));
        const form = new URLSearchParams(pairs);
        expect(isSignedByTwilio(signature, TOKEN, ADDRESS, form)).toBe(true);
        form.append('AddedOnTheWay', '');
        expect(isSignedByTwilio(signature, TOKEN, ADDRESS, form)).toBe(false);
      }),
      { seed: 1 },
    );
  });

  it.each([
    ['https://gw.example.test:443/a', 'https://gw.example.test/a', true],
    ['https://gw.example.test/a', 'https://gw.example.test:8443/a', true],
    ['http://[::1]:3000/a', 'http://[::1]:3000/a', true],
    ["https://gw.example.test/a?name=o'clock", "https://gw.example.test/a?name=o'clock", true],
    ['http://gw.example.test/a', 'https://gw.example.test/a', false],
    ['https://gw.example.test/a?c=1', 'https://gw.example.test/a?c=2', false],
  ])('that was made for %s, when checked against %s, is accepted: %s', (signed, called, accepted) => {
    const signature = getExpectedTwilioSignature(TOKEN, signed, {});
    expect(isSignedByTwilio(signature, TOKEN, called, new URLSearchParams())).toBe(accepted);
  });

  it.each(['', 'é', getExpectedTwilioSignature('another-token', ADDRESS, {})])(
    'is refused when it is "%s"',
    (signature) => {
      expect(isSignedByTwilio(signature, TOKEN, ADDRESS, new URLSearchParams())).toBe(false);
    },
  );
});
