import { gsmWidth } from './gsm.js';
import { endOfUcs2Part, GSM_SEPTETS, UCS2_UNITS } from './part-bounds.js';

export interface TextMeasure {
  encoding: 'GSM-7' | 'UCS-2';
  segments: number;
}

/**
 * Returns the encoding that a body needs and the number of SMS segments that it takes. It runs on every send, so it
 * copies nothing.
 */
export function measureText(text: string): TextMeasure {
  let septets = 0;
  let parts = 1;
  let room = GSM_SEPTETS.part;
  for (let index = 0; index < text.length; index++) {
    const width = gsmWidth(text.charCodeAt(index));
    if (width === 0) return { encoding: 'UCS-2', segments: countUcs2Segments(text) };
    if (width > room) {
      parts++;
      room = GSM_SEPTETS.part;
    }
    room -= width;
    septets += width;
  }
  return { encoding: 'GSM-7', segments: septets <= GSM_SEPTETS.single ? 1 : parts };
}

function countUcs2Segments(text: string): number {
  if (text.length <= UCS2_UNITS.single) return 1;
  let parts = 0;
  for (let start = 0; start < text.length; start = endOfUcs2Part(text, start)) parts++;
  return parts;
}
