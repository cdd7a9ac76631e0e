/**
 * Reads what an inbound text asks for. A missed STOP breaks the law, and a false one silently cuts a customer off, so
 * there are three answers: a text that is a request to stop, or has one as a whole sentence, opts out; one that only
 * mentions such words is doubtful, and is left for a person; the rest are ordinary.
 */
import { HINT, START_TEXT, STOP_SENTENCE, STOP_TEXT } from './wording.js';

export type Intent = 'stop' | 'start' | 'doubtful';

/** No request is longer, and the bound keeps the patterns quick on any input. */
const LONGEST_REQUEST = 120;
const SENTENCE_END = /[.!?…\n。！？;]+|\s[-–—]+\s/u;
/** A handset without RCS sends a reaction as a text that quotes ours, with its "Reply STOP to opt out". */
const REACTION = /^(?:\p{L}+(?: at| an?\b.*?)?|Reacted \S+ to|\S{1,8} to) ["“][^]*["”]$/u;
/** The form that campaigns ask for: the keyword in capitals, then a name or a short code. */
const STOP_WITH_CODE =
  /^STOP (?:(?:au|to|al) \d+|(?!(?:BY|IN|AT|OVER|OFF|HERE|THERE|SIGN|LIGHT|LOSS|WHAT)$)[A-Z\d]+)$/;

export function intentOf(body: string): Intent | undefined {
  const text = body
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim();
  const words = wordsOf(text);
  if (matches(START_TEXT, words)) return 'start';
  if (matches(STOP_TEXT, words) || STOP_WITH_CODE.test(text)) return 'stop';
  if (REACTION.test(text) && !HINT.test(wordsOf(text.replace(/["“][^]*/u, '')))) return undefined;
  if (text.split(SENTENCE_END).some(isRequest)) return 'stop';
  return HINT.test(words) ? 'doubtful' : undefined;
}

/** After a comma a request must be more than its keyword: "Stop, drop and roll" is none, and "Wrong number, stop" is. */
function isRequest(sentence: string): boolean {
  if (matches(STOP_SENTENCE, wordsOf(sentence))) return true;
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
