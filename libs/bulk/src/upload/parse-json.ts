import { isUtf8 } from 'node:buffer';
import { DomainError, InvalidInputError } from '#platform';
import { MAX_RECIPIENTS } from '../limits.js';
import { ListTooLargeError } from '../recipients/list-errors.js';

const MAX_VALUES = 1_500_000;
const MAX_DEPTH = 8;
const [QUOTE, BACKSLASH, COMMA, BRACE, BRACKET, END_BRACE, END_BRACKET] = Buffer.from('"\\,{[}]');

/** Parses the JSON body of a bulk request, after checking that it will not block the process for long. */
export function parseJson(body: Buffer): unknown {
  assertCheapToParse(body);
  if (!isUtf8(body)) throw new DomainError(400, 'invalid_json', 'Invalid JSON: it must be in UTF-8');
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    throw new DomainError(400, 'invalid_json', 'Invalid JSON');
  }
}

/**
 * Counts the values and the nesting in one quick pass over the bytes. `JSON.parse` cannot pause, so a body with
 * millions of tiny values would block the event loop for seconds.
 */
function assertCheapToParse(body: Buffer): void {
  let [containers, closed, values, inString] = [0, 0, 0, false];
  for (let at = 0; at < body.length; at++) {
    const byte = body[at];
    if (byte === BACKSLASH) at++;
    else if (byte === QUOTE) inString = !inString;
    else if (inString) continue;
    else if (byte === COMMA) values++;
    else if (byte === END_BRACE || byte === END_BRACKET) closed++;
    else if ((byte === BRACE || byte === BRACKET) && ++containers - closed > MAX_DEPTH) {
      throw new InvalidInputError('The body is nested too deeply');
    }
  }
  // Each recipient may be an object, and the body itself and its `to` list are two more containers.
  if (containers > MAX_RECIPIENTS + 2) throw new ListTooLargeError();
  if (values > MAX_VALUES) {
    throw new ListTooLargeError(`Too many values: the limit is ${MAX_VALUES.toLocaleString('en')} a request`);
  }
}
