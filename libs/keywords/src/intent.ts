import { START_BODY, STOP_BODY, STOP_HINT, STOP_PHRASE, STOP_SENTENCE } from './wording.js';

export type OptOutIntent = 'stop' | 'start' | 'doubtful';

/** No real request is longer than this, and the bound keeps the regular expressions fast on any input. */
const MAX_REQUEST_LENGTH = 120;
/** Only this much of a body is read. No handset sends more, though an SMPP `message_payload` can hold more. */
const MAX_BODY_LENGTH = 1600;
const SENTENCE_END = /(?<=[.!?…\n。;])(?![.!?…])|\s[-–—]+\s/u;
/** A line break after one of these words does not end the sentence, as in "I am at the bus\nstop". */
const WRAPPED_LINE = /\b(bus|the|a|to|not|non|never|\w+n['’]t)\s*\n/giu;
/**
 * A handset without RCS sends a reaction, such as a thumbs-up, as a few words followed by our own message in
 * quotes. The quote may include our "Reply STOP to opt out", which is no request from the person.
 */
const REACTION = /^((?:[^\s"“«„]+\s){1,5})["“«„][^]*["”»“]$/u;
/** Campaigns often ask for the keyword followed by a short code, as in "STOP au 36111". */
const STOP_WITH_CODE = /^stop (?:(?:au|to|al) )?\d{4,8}$/i;
/** Matches the keyword followed by a brand in capitals, as in "STOP ACME", but not English such as "STOP BY". */
const STOP_WITH_NAME =
  /^STOP (?!(?:BY|IN|AT|OVER|OFF|HERE|THERE|SIGN|LIGHT|LOSS|WHAT|NOT|TODAY|TOMORROW|\w+ING)$)[A-Z\d]+$/;
/**
 * A short question, such as "Stop?" or "No more messages?", is only a question. A longer one, such as "Can
 * you stop texting me?", can be a polite request.
 */
const MIN_WORDS_IN_POLITE_REQUEST = 4;

/**
 * Decides whether the body of an inbound message asks to opt out or to opt back in. A missed STOP breaks the
 * law, and a false one silently cuts a customer off, so unclear cases get an answer of their own:
 *
 * - `stop`: the body, or a whole sentence in it, is a request to stop.
 * - `start`: the whole body is an opt-in keyword.
 * - `doubtful`: the body only mentions such words as "stop" or "cancel". A person should review it.
 * - undefined: it is an ordinary message.
 *
 * The words and phrases are in `wording.ts`, and `intent.spec.ts` has examples of each answer.
 */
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
  // A reaction is ignored. 'I said "STOP"' has the same form, but it quotes only the keyword, so it counts.
  if (
    reaction &&
    !STOP_HINT.test(toPlainWords(reaction)) &&
    !matchesWhole(STOP_BODY, toPlainWords(text.slice(reaction.length)))
  )
    return undefined;
  if (text.replace(WRAPPED_LINE, '$1 ').split(SENTENCE_END).some(isStopRequest)) return 'stop';
  return STOP_HINT.test(words) ? 'doubtful' : undefined;
}

/**
 * Decides whether one sentence asks to stop. One clause between commas is enough, unless the next clause
 * limits it ("Stop texting me, if it is after nine"). A clause of a single word counts only if it comes last
 * or the next clause also hints at opting out: "Wrong number, stop" is a request, and "Stop, drop and roll"
 * is not.
 */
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

/** Puts text in the form that the patterns expect: lower case, no accents or punctuation, and single spaces. */
function toPlainWords(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\p{M}'’`]/gu, '')
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}
