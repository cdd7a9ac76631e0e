import { fingerprintOf } from './message-draft.js';

const draft = { to: '+15551234567', from: '+15550001111', body: 'Hi' };
const fingerprint = (fields = {}) => JSON.stringify(fingerprintOf({ ...draft, ...fields }));

test('the fingerprint of a request is the one that the first release stored', () => {
  const fields = { userId: 'u', reference: 'r', sendAt: new Date(0), smppReceipts: 1, appId: 'app_1' };
  expect(fingerprint(fields)).toBe(
    '["+15551234567","+15550001111","Hi","u","r","1970-01-01T00:00:00.000Z",null]',
  );
});

test("any other of the sender's fields changes the fingerprint, but only when it is set", () => {
  expect(fingerprint({ batchId: 'batch_1' })).not.toBe(fingerprint());
  expect(fingerprint({ batchId: null })).toBe(fingerprint());
});
