/** The bad values that bad-requests.e2e-spec.ts tries, each under a name that says what is wrong with it. */
import { type Call, valueIn, withValue } from './call.js';
import type { Field } from './fields.js';
import { isAddress } from './valid-call.js';

const DEPTH = 20_000;
const MARK = '"the bad value"';

/**
 * These values are not strings, so no address can be read out of them. They are written as JSON, since JSON.stringify
 * can produce neither 1e999 nor this depth.
 */
const NOT_STRINGS = {
  'an object': '{"toString":1,"__proto__":{"a":1},"constructor":null}',
  'a list': '[[],null]',
  'a boolean': 'true',
  'a negative fraction': '-0.5',
  'a number beyond 64 bits': '1e30',
  'an infinite number': '1e999',
  'deep lists': '['.repeat(DEPTH) + ']'.repeat(DEPTH),
  'deep objects': `${'{"a":'.repeat(DEPTH / 2)}1${'}'.repeat(DEPTH / 2)}`,
};

const ODD = {
  null: 'null',
  'an empty text': '""',
  'a long text': JSON.stringify('é'.repeat(20_000)),
  'a number beyond 32 bits': '4294967296',
  'a day that does not exist': '"2026-02-30T00:00:00Z"',
  'the year 0': '"0000-01-01T00:00:00Z"',
};

function inJson(field: Field, good: unknown): Record<string, string> {
  // A missing or altered address could stand for a host that is not the test's own.
  if (isAddress(field)) return NOT_STRINGS;
  const text = typeof good === 'string' ? good : 'text';
  return {
    ...NOT_STRINGS,
    ...ODD,
    NUL: JSON.stringify(`${text}\0`),
    'a lone surrogate': JSON.stringify(`${text}\ud800`),
  };
}

const inUrl = ({ name, place }: Field, good: unknown): Record<string, string> => ({
  NUL: `${good}%00`,
  'a lone surrogate': `${good}%ED%A0%80`,
  'broken percent-encoding': '%E0%A4%A',
  'a negative fraction': '-0.5',
  'a number beyond 32 bits': '4294967296',
  'a number beyond 64 bits': '9'.repeat(30),
  'an infinite number': '1e999',
  'a name that every object has': '__proto__',
  'a day that does not exist': '2026-02-30T00:00:00Z',
  'the year 0': '0000-01-01',
  ...(place === 'query' && {
    nothing: '',
    'a repeated name': `${good}&${name}=${good}`,
    'a nested name': `${good}&${name}[a][b]=1`,
  }),
});

const IN_HEADER = { nothing: '', 'a long text': 'x'.repeat(5000), 'bytes beyond ASCII': '\xff\xfe' };

/** Returns a copy of the call for each bad value of one field, with what is wrong with it. */
export function withBadValues(call: Call, field: Field): [fault: string, call: Call][] {
  const good = valueIn(call, field) ?? field.schema.example;
  if (field.place !== 'body') {
    const values = field.place === 'header' ? IN_HEADER : inUrl(field, good ?? 'text');
    return Object.entries(values).map(([fault, value]) => [fault, withValue(call, field, value)]);
  }
  const json = JSON.stringify(withValue(call, field, JSON.parse(MARK)).body);
  return Object.entries(inJson(field, good)).map(([fault, value]) => [
    fault,
    { ...call, body: json.replace(MARK, () => value) },
  ]);
}

/** Returns a copy of the call for each bad value of its whole body, with what is wrong with it. */
export function withBadBodies(call: Call): [fault: string, call: Call][] {
  const bodies = { ...NOT_STRINGS, ...ODD, 'broken JSON': '{"a":', 'no body': '' };
  return Object.entries(bodies).map(([fault, body]) => [fault, { ...call, body }]);
}
