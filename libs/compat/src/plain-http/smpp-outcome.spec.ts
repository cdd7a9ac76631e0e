import type { MessageWebhook } from '#webhooks';
import { receiptFieldsOf, refusalStatusOf } from './smpp-outcome.js';

const SENT_AT = new Date('2026-12-24T05:34:24Z');

it.each([
  ['delivered', SENT_AT, null, null, 'DELIVRD', '000'],
  [
    'failed',
    SENT_AT,
    'UNDELIV',
    'The carrier could not deliver the text (UNDELIV, error 11)',
    'UNDELIV',
    '011',
  ],
  ['failed', SENT_AT, 'EXPIRED', 'The text expired at the carrier (EXPIRED, error 0A)', 'EXPIRED', '001'],
  ['failed', SENT_AT, '30003', 'Unreachable', 'UNDELIV', '001'],
  ['failed', null, 'opted_out', 'The recipient has opted out', 'REJECTD', '001'],
  ['failed', null, 'expired', 'The message expired before a carrier took it', 'EXPIRED', '001'],
  ['canceled', null, null, null, 'DELETED', '001'],
])(
  'writes the receipt of a %s message, sent at %p, with the code %s',
  (status, sentAt, errorCode, error, state, err) => {
    const message = { sentAt, errorCode, error, createdAt: SENT_AT };
    const webhook = { status, at: new Date('2026-12-25T06:00:00Z'), message } as MessageWebhook;
    expect(receiptFieldsOf(webhook)).toMatchObject({
      state,
      error: err,
      submitDate: '2612240534',
      doneDate: '2612250600',
    });
  },
);

it.each([
  ['ESME_RINVDSTADR', 0x0b],
  ['0x00000401', 0x401],
  ['opted_out', 0x45],
  [null, 0x45],
])('gives a refusal with the code %s the SMPP status %i', (code, status) => {
  expect(refusalStatusOf(code)).toBe(status);
});
