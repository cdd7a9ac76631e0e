/**
 * Reads what an inbound text asks for. A missed STOP breaks the law, and a false one silently cuts a customer off, so
 * there are three answers: a text that is a request to stop, or has one as a whole sentence, opts out; one that only
 * mentions such words is doubtful, and is left for a person; the rest are ordinary.
 */
import { STOP_HINT, START_BODY, STOP_PHRASE, STOP_SENTENCE, STOP_BODY } from './wording.js';

export type OptOutIntent = 'stop' | 'start' | 'doubtful';

/** No request is longer, and the bound keeps the patterns quick on any input. */
const MAX_REQUEST_LENGTH = 120;
/** No handset sends more, though an SMPP payload can. */
const MAX_BODY_LENGTH = 1600;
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
const MIN_WORDS_IN_POLITE_REQUEST = 4;

export function intentOf(body: string): OptOutIntent | undefined {
  const text = body
    .trim()
    .slice(0, MAX_BODY_LENGTH)
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim();
  const words = toPlainWords(text);
  if (matchesWhole(START_BODY, words)) return 'start';
  if (matchesWhole(STOP_BODY, words) || STOP_WITH_CODE.test(text) || STOP_WITH_NAME.test(text)) return 'stop';
  const reaction = REACTION.exec(text)?.[1];
  // "I said "STOP"" has a reaction's form, but quotes nothing more than the keyword.
  if (
    reaction &&
    !STOP_HINT.test(toPlainWords(reaction)) &&
    !matchesWhole(STOP_BODY, toPlainWords(text.slice(reaction.length)))
  )
    return undefined;
  if (text.replace(WRAPPED_LINE, '$1 ').split(SENTENCE_END).some(isStopRequest)) return 'stop';
  return STOP_HINT.test(words) ? 'doubtful' : undefined;
}

/** After a comma a request must be more than its keyword: "Stop, drop and roll" is none, and "Wrong number, stop" is. */
function isStopRequest(sentence: string): boolean {
  const words = toPlainWords(sentence);
  if (sentence.endsWith('?') && words.split(' ').length < MIN_WORDS_IN_POLITE_REQUEST) return false;
  if (matchesWhole(STOP_SENTENCE, words) || STOP_PHRASE.test(words)) return true;
  const clauses = sentence.split(',').map(toPlainWords);
  return clauses.some((clause, index) => {
    const isQualified = /^(?:but|if|unless|until|when|before|after|except|just)\b/.test(
      clauses[index + 1] ?? '',
    );
    const isClear =
      clause.includes(' ') || index === clauses.length - 1 || STOP_HINT.test(clauses[index + 1] ?? '');
    return !isQualified && isClear && matchesWhole(STOP_SENTENCE, clause);
  });
}

function matchesWhole(pattern: RegExp, words: string): boolean {
  return words.length <= MAX_REQUEST_LENGTH && pattern.test(words);
}

function toPlainWords(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\p{M}'’`]/gu, '')
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}
