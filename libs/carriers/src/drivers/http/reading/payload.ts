/** Reads what a carrier writes, in JSON, a form or plain words, into one shape in which dotted paths can be followed. */

const INDEX = /^\d+$/;
const JSON_STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const STARTS_AS_FORM = /^[\w.%[\]-]+=/;

type Container = Record<string, unknown>;

const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null;

/** A plain reply such as `OK: 12345` becomes a list of its words, so that the path `1` leads to the id. */
export function parseReply(body: string): unknown {
  const text = body.trim();
  return parseStructured(text) ?? text.split(/[\s:|,;]+/);
}

/** Returns undefined for what is neither JSON nor a form. The content type is not asked, since it is so often wrong. */
export function parseStructured(body: string): unknown {
  const text = body.trim();
  if (/^[{[]/.test(text)) return parseExactJson(text);
  return STARTS_AS_FORM.test(text) ? fromForm(new URLSearchParams(text)) : undefined;
}

/** Nests a field named `status[code]` or `status.code`, so that the path `status.code` leads to it. */
export function fromForm(form: URLSearchParams): Container {
  // With no prototype, a field named `__proto__` is a field like any other.
  const newContainer = (): Container => Object.create(null) as Container;
  const root = newContainer();
  for (const [name, value] of form) {
    const steps = name.split(/[.[\]]+/).filter(Boolean);
    const last = steps.pop() ?? '';
    const parent = steps.reduce<unknown>(
      (at, step) => (isContainer(at) ? (at[step] ??= newContainer()) : at),
      root,
    );
    if (isContainer(parent)) parent[last] ??= value;
  }
  return root;
}

/** Returns the text at a path. It is undefined if there is nothing there, or a null, an object or a list. */
export function textAt(payload: unknown, path: string | undefined): string | undefined {
  const value = path?.split('.').reduce(childOf, payload);
  return typeof value === 'string' || typeof value === 'boolean' ? String(value) : undefined;
}

/** Reads the paths of one report in a callback. */
export type ReportReader = (path: string | undefined) => string | undefined;

/** One of the reports in a callback, and its place there, such as `results.2.`. */
export interface Report {
  readonly place: string;
  readonly read: ReportReader;
}

/**
 * Finds the reports of a callback, which may have several. `mainPath` is the path of a report's main value. Where it
 * goes through the first item of a list, as `results.0.status` does, each item is a report, and every path that starts
 * in the same way is read from that item. Each item of a callback that is itself a list is a report too.
 */
export function reportsIn(payload: unknown, mainPath: string): Report[] {
  const implied = Array.isArray(payload) && !/^\d+(\.|$)/.test(mainPath) ? ['0'] : [];
  const stepsOf = (path: string): string[] => [...implied, ...path.split('.')];
  const main = stepsOf(mainPath);
  const listSteps = main.slice(0, main.slice(0, -1).lastIndexOf('0') + 1);

  return routesAlong(payload, listSteps).map((route) => ({
    place: route.map((step) => `${step}.`).join(''),
    read(path) {
      if (path === undefined) return undefined;
      const steps = stepsOf(path);
      const parting = route.findIndex((_, index) => steps[index] !== main[index]);
      const shared = parting === -1 ? route.length : parting;
      return textAt(payload, [...route.slice(0, shared), ...steps.slice(shared)].join('.'));
    },
  }));
}

/** Follows the steps, and at each `0` branches into every item of the list. */
function routesAlong(value: unknown, [step, ...rest]: string[]): string[][] {
  if (step === undefined) return [[]];
  if (!isContainer(value)) return [];
  const choices = step === '0' ? Object.keys(value).filter((key) => INDEX.test(key)) : [step];
  return choices.flatMap((key) => routesAlong(childOf(value, key), rest).map((route) => [key, ...route]));
}

function childOf(parent: unknown, name: string): unknown {
  return isContainer(parent) && Object.hasOwn(parent, name) ? parent[name] : undefined;
}

/** Keeps each number as the text that it was written as, because an id of 17 digits or more would be rounded. */
function parseExactJson(text: string): unknown {
  try {
    // This comes first so that the pattern only ever meets valid JSON, in which it takes linear time.
    JSON.parse(text);
    return JSON.parse(
      text.replace(JSON_STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)),
    );
  } catch {
    return undefined;
  }
}
