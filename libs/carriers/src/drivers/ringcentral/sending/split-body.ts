/** RingCentral's limit for one call, in UTF-16 code units. */
const MAX_UNITS = 1000;
/** How much shorter than the limit a part may be, for the sake of ending between two words. */
const WORD_SLACK = 100;

const graphemes = new Intl.Segmenter();

/** Splits a body into parts that each fit in one RingCentral call, and that give the body again when joined. */
export function splitBody(body: string): string[] {
  if (body.length <= MAX_UNITS) return [body];
  const end = endOfPart(body);
  return [body.slice(0, end), ...splitBody(body.slice(end))];
}

function endOfPart(body: string): number {
  const lastCharacter = graphemes.segment(body).containing(MAX_UNITS)?.index ?? 0;
  // A single "character" can be made of any number of marks; it is then cut between two code points.
  if (lastCharacter < MAX_UNITS - WORD_SLACK) {
    return (body.codePointAt(MAX_UNITS - 1) ?? 0) > 0xffff ? MAX_UNITS - 1 : MAX_UNITS;
  }
  const lastWord = body.slice(0, lastCharacter).search(/(?<=\s)\S*$/);
  return lastWord >= MAX_UNITS - WORD_SLACK ? lastWord : lastCharacter;
}
