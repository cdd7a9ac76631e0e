import { gsmWidth } from './gsm.js';

/**
 * How much fits in a message of a single segment, and in each part of a concatenated message, which gives up some room
 * to its user data header.
 */
export const GSM_SEPTETS = { single: 160, part: 153 };
export const UCS2_UNITS = { single: 70, part: 67 };

const FIRST_COMBINING_MARK = 0x300;
const graphemes = new Intl.Segmenter();

/** Finds the end of the GSM part that begins at `start`. It never falls between an escape and its character. */
export function endOfGsmPart(text: string, start: number): number {
  let room = GSM_SEPTETS.part;
  for (let end = start; end < text.length; end++) {
    room -= gsmWidth(text.charCodeAt(end));
    if (room < 0) return end;
  }
  return text.length;
}

/**
 * Finds the end of the UCS-2 part that begins at `start`. It never cuts an emoji, or parts a letter from its accent.
 */
export function endOfUcs2Part(text: string, start: number): number {
  const end = start + UCS2_UNITS.part;
  if (end >= text.length) return text.length;
  if (Math.max(text.charCodeAt(end - 1), text.charCodeAt(end)) < FIRST_COMBINING_MARK) return end;
  const whole = graphemes.segment(text.slice(start, end + 2)).containing(UCS2_UNITS.part)?.index;
  if (whole) return start + whole;
  // One character has so many combining marks that it fills the part. Keep at least its surrogate pairs whole.
  return (text.codePointAt(end - 1) ?? 0) > 0xffff ? end - 1 : end;
}
