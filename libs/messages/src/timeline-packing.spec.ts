import { packTimeline, unpackTimeline } from './timeline-packing.js';

const carrierId = 'car_a';
const attempt = { at: 1, type: 'attempt', carrierId, detail: 'Busy' };
const sent = { at: 2, type: 'sent', carrierId };
const receipt = (detail, code?) => ({ at: 2, type: 'receipt', carrierId, detail, code });
const delivered = { at: 2, type: 'delivered' };

test.each([
  ['a plain delivery', [sent, receipt('delivered'), delivered], 0],
  ['a retry, and two segments', [attempt, sent, receipt('delivered'), receipt('delivered'), delivered], 2],
  ['a receipt with a code', [sent, receipt('delivered', '0'), delivered], 2],
  ['an assumed delivery', [sent, receipt('No receipt came for 1 of its parts'), delivered], 2],
  ['a failure', [sent, receipt('failed'), { at: 2, type: 'failed', detail: 'Absent' }], 2],
])('the timeline of %s is read as it was written', (_, steps, stored) => {
  const { entries, deliveredAt } = packTimeline(steps);
  expect(entries ?? []).toHaveLength(stored);
  expect(unpackTimeline({ timeline: entries ?? [], carrierId, sentAt: new Date(2), deliveredAt })).toEqual(
    steps,
  );
});

test('a `sent` entry that was stored is not repeated', () => {
  expect(unpackTimeline({ timeline: [sent], carrierId, sentAt: new Date(2), deliveredAt: null })).toEqual([
    sent,
  ]);
});
