const REDACTED = '[redacted]';
/** This many characters in a row that two texts share are taken for a quotation. */
const SHORTEST_QUOTE = 12;

/**
 * Takes out of a text, such as a carrier's error, whatever it quotes of a message's body. A carrier may quote only a
 * part, so every long enough stretch that the two share is removed. A very short body counts only as a whole word.
 */
export function withoutQuotes(text: string, body: string): string {
  const words = body.trim();
  if (words === '') return text;
  if (words.length < SHORTEST_QUOTE) {
    const literal = words.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
    return text.replace(new RegExp(`(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])`, 'gu'), REDACTED);
  }

  let result = '';
  let quotedUntil = -1;
  for (let index = 0; index < text.length; index++) {
    const stretch = text.slice(index, index + SHORTEST_QUOTE);
    if (stretch.length === SHORTEST_QUOTE && words.includes(stretch)) {
      if (index > quotedUntil) result += REDACTED;
      quotedUntil = index + SHORTEST_QUOTE;
    } else if (index >= quotedUntil) result += text.charAt(index);
  }
  // A stretch may end between the two halves of an emoji, and PostgreSQL refuses one half alone.
  return result.replace(/\p{Surrogate}/gu, '');
}
