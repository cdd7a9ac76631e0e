import { Agent } from 'node:http';
import type { Client } from '../../harness/index.js';
import type { Route } from '../../harness/openapi-validator.js';
import type { Field } from './fields.js';

/** These tests make thousands of requests, so they reuse connections. An idle one is closed long before the gateway would. */
const keepAlive = new Agent({ keepAlive: true, timeout: 5000 });

/** A request to a route. The values of `path` and `query` are already percent-encoded. */
export interface Call {
  route: Route;
  path: Record<string, string>;
  query: Record<string, string>;
  header: Record<string, string>;
  body?: object | string;
}

export const emptyCall = (route: Route): Call => ({ route, path: {}, query: {}, header: {} });

export function withValue(call: Call, { place, trail }: Field, value: unknown): Call {
  return { ...call, [place]: replaced(call[place], trail, value) };
}

export function valueIn(call: Call, { place, trail }: Field): unknown {
  return trail.reduce((outer, key) => outer?.[key], call[place]);
}

function replaced(outer: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = replaced(outer?.[key], rest, value);
  return key === '0' ? [inner] : { ...(outer as object), [key]: inner };
}

export function send(client: Client, { route, path, query, header, body }: Call) {
  const search = Object.entries(query).map(([name, value]) => `${name}=${value}`);
  const url = route.path.replace(/{(\w+)}/g, (_, name) => path[name]);
  const request = client.request(route.method, search.length > 0 ? `${url}?${search.join('&')}` : url);
  if (body !== undefined) request.type('json');
  return request.agent(keepAlive).set(header).send(body).buffer();
}

/**
 * Runs the check on every item, `atOnce` at a time. It returns the failures and does not throw, so that one run shows
 * them all.
 */
export async function collectFailures<Item>(
  items: Item[],
  label: (item: Item) => string,
  check: (item: Item) => unknown,
  atOnce = 1,
) {
  const faults: string[] = [];
  const waiting = items.values();
  const work = async () => {
    for (const item of waiting) {
      try {
        await check(item);
      } catch (error) {
        faults.push(`${label(item)}: ${(error as Error).message.slice(0, 700)}`);
      }
    }
  };
  await Promise.all(Array.from({ length: atOnce }, work));
  return faults;
}
