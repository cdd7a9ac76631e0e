/**
 * Reads what an inbound text asks for. A missed STOP breaks the law, and a false one silently cuts a customer off, so
 * there are three answers: a text that is a request to stop, or has one as a whole sentence, opts out; one that only
 * mentions such words is doubtful, and is left for a person; the rest are ordinary.
 */
import { HINT, START_TEXT, STOP_PHRASE, STOP_SENTENCE, STOP_TEXT } from './wording.js';

export type Intent = 'stop' | 'start' | 'doubtful';

/** No request is longer, and the bound keeps the patterns quick on any input. */
const LONGEST_REQUEST = 120;
/** No handset sends more, though an SMPP payload can. */
const LONGEST_READ = 1600;
const SENTENCE_END = /(?<=[.!?…\n。;])(?![.!?…])|\s[-–—]+\s/u;
/** A line that ends in one of these words goes on in the next. */
const WRAPPED_LINE = /\b(bus|the|a|to|not|non|never|\w+n['’]t)\s*\n/giu;
/** A handset without RCS sends a reaction as a few words and then our text in quotes, with its "Reply STOP to opt out". */
const REACTION = /^((?:[^\s"“«„]+\s){1,5})["“«„][^]*["”»“]$/u;
/** The form that campaigns ask for: the keyword and then a short code or, in capitals, a name. */
const STOP_WITH_CODE = /^stop (?:(?:au|to|al) )?\d{4,8}$/i;
const STOP_WITH_NAME =
  /^STOP (?!(?:BY|IN|AT|OVER|OFF|HERE|THERE|SIGN|LIGHT|LOSS|WHAT|NOT|TODAY|TOMORROW|\w+ING)$)[A-Z\d]+$/;
/** "Stop?" and "No more messages?" ask something. "Can you stop texting me?" asks for something. */
const SHORTEST_POLITE_QUESTION = 4;

export function intentOf(body: string): Intent | undefined {
  const text = body
    .trim()
    .slice(0, LONGEST_READ)
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim();
  const words = wordsOf(text);
  if (matches(START_TEXT, words)) return 'start';
  if (matches(STOP_TEXT, words) || STOP_WITH_CODE.test(text) || STOP_WITH_NAME.test(text)) return 'stop';
  const reaction = REACTION.exec(text)?.[1];
  // "I said "STOP"" has a reaction's form, but quotes nothing more than the keyword.
  if (reaction && !HINT.test(wordsOf(reaction)) && !matches(STOP_TEXT, wordsOf(text.slice(reaction.length))))
    return undefined;
  if (text.replace(WRAPPED_LINE, '$1 ').split(SENTENCE_END).some(isRequest)) return 'stop';
  return HINT.test(words) ? 'doubtful' : undefined;
}

/** After a comma a request must be more than its keyword: "Stop, drop and roll" is none, and "Wrong number, stop" is. */
function isRequest(sentence: string): boolean {
  const words = wordsOf(sentence);
  if (sentence.endsWith('?') && words.split(' ').length < SHORTEST_POLITE_QUESTION) return false;
  if (matches(STOP_SENTENCE, words) || STOP_PHRASE.test(words)) return true;
  const clauses = sentence.split(',').map(wordsOf);
  return clauses.some((clause, index) => {
    const isQualified = /^(?:but|if|unless|until|when|before|after|except|just)\b/.test(
      clauses[index + 1] ?? '',
    );
    const isClear =
      clause.includes(' ') || index === clauses.length - 1 || HINT.test(clauses[index + 1] ?? '');
    return !isQualified && isClear && matches(STOP_SENTENCE, clause);
  });
}

function matches(pattern: RegExp, words: string): boolean {
  return words.length <= LONGEST_REQUEST && pattern.test(words);
}

function wordsOf(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\p{M}'’`]/gu, '')
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}
