import { toAddress } from './address.js';
import { canonicalId, submitIdOfReceipt } from './receipt-ids.js';
import { isReceipt, readReceipt, writeReceipt } from './receipt.js';

const read = (text, parameters = {}) => readReceipt({ userData: Buffer.from(text), ...parameters });

test.each([
  [
    'id:7 sub:001 dlvrd:001 submit date:2601011200 done date:2601011200 stat:DELIVRD err:000 text:hi',
    'DELIVRD',
  ],
  ['ID:7 Stat:Undeliverable Text:hi', 'UNDELIV'],
  ['stat:EXPIRED id:7', 'EXPIRED'],
  ['id:7 text:stat:DELIVRD', undefined],
])('reads the receipt %j', (text, state) => {
  expect(read(text)).toMatchObject({ textId: '7', state });
});

test('prefers the optional parameters to the text', () => {
  const receipt = read('id:7 stat:DELIVRD', { receiptedMessageId: 'AB', messageState: 5 });
  expect([submitIdOfReceipt(receipt, 'same'), receipt.state]).toEqual(['ab', 'UNDELIV']);
});

test('tells a delivery receipt from an inbound message by its esm_class', () => {
  expect([0x00, 0x40, 0x04, 0x20].map((esmClass) => isReceipt({ esmClass }))).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test('writes a receipt as text and as TLVs, from the recipient to the sender', () => {
  const [source, destination] = [toAddress('Acme'), toAddress('+15551234567')];
  const times = { submittedAt: new Date('2026-01-02T03:04:05Z'), doneAt: new Date('2026-01-02T03:06:00Z') };
  const receipt = writeReceipt({ messageId: 'm1', state: 'DELIVRD', source, destination, ...times });
  expect(receipt).toMatchObject({
    source: destination,
    esmClass: 4,
    receiptedMessageId: 'm1',
    messageState: 2,
  });
  expect(receipt.userData.toString()).toBe(
    'id:m1 sub:001 dlvrd:001 submit date:2601020304 done date:2601020306 stat:DELIVRD err:000 text:',
  );
});

test.each([
  ['hex-to-decimal', '39f99dd5', '0972660181'],
  ['hex-to-decimal', '812FC7470000001B', '9308878062554710043'],
  ['decimal-to-hex', '09308878062554710043', '812FC7470000001B'],
  ['same', '00AB', 'ab'],
  ['same', '0', '000'],
  ['hex-to-decimal', '6F9619FF-8B86-D011', '6f9619ff-8b86-d011'],
])('with %s, the reply %s and the receipt %s are one id', (form, inReply, inReceipt) => {
  expect(submitIdOfReceipt({ textId: inReceipt }, form)).toBe(canonicalId(inReply));
});

test('never guesses whether an id is decimal or hexadecimal', () => {
  expect(submitIdOfReceipt({ textId: '16' }, 'same')).toBe('16');
  expect(submitIdOfReceipt({ textId: '16', parameterId: '10' }, 'hex-to-decimal')).toBe('10');
});
