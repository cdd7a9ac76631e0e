import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAddressRange } from '../network/address-ranges.js';
import { parseDuration } from './duration.js';

/** One kind of value that an environment variable can hold. `parse` returns undefined for an invalid value. */
export interface SettingFormat<Value> {
  /** The end of the error message "NAME must be ...". */
  readonly expects: string;
  parse(text: string): Value | undefined;
}

export const matching = (pattern: RegExp, expects: string): SettingFormat<string> => ({
  expects,
  parse: (text) => (pattern.test(text) ? text : undefined),
});

export const anyText = matching(/./, 'text');

export const integer = (min: number, max: number): SettingFormat<number> => ({
  expects: `a whole number from ${min} to ${max}`,
  parse: (text) =>
    /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined,
});

export const port = integer(1, 65_535);

export const oneOf = <Value extends string>(values: readonly Value[]): SettingFormat<Value> => ({
  expects: `one of ${values.join(', ')}`,
  parse: (text) => values.find((value) => value === text.toLowerCase()),
});

export const url = (...schemes: string[]): SettingFormat<string> => ({
  expects: `a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`,
  parse: (text) =>
    URL.canParse(text) && schemes.some((scheme) => text.startsWith(`${scheme}://`)) ? text : undefined,
});

export const baseUrl: SettingFormat<string> = {
  expects: 'an http:// or https:// URL with no query',
  parse: (text) => (/[?#]/.test(text) ? undefined : url('http', 'https').parse(text)?.replace(/\/+$/, '')),
};

export const duration: SettingFormat<number> = {
  expects: 'a duration above zero, such as 90s, 12h or 30d',
  parse: (text) => (parseDuration(text) === 0 ? undefined : parseDuration(text)),
};

/** Builds the format of a comma-separated list. The word `none` gives an empty one. */
function listOf<Value>(expects: string, parse: (item: string) => Value | undefined): SettingFormat<Value[]> {
  return {
    expects,
    parse(text) {
      const values = text.toLowerCase() === 'none' ? [] : text.split(',').map((item) => parse(item.trim()));
      return values.every((value): value is Value => value !== undefined) ? values : undefined;
    },
  };
}

export const durations = listOf('a list of durations, such as 5s,5m,2h', parseDuration);

export const addressRanges = listOf('a list of addresses or CIDRs, such as 10.0.0.0/8, or none', (item) =>
  isAddressRange(item) ? item : undefined,
);

export const proxies: SettingFormat<number | string[]> = {
  expects: 'a number of hops, or a list of CIDRs such as 10.0.0.0/8',
  parse: (text) => integer(0, 20).parse(text) ?? addressRanges.parse(text),
};

/** Expands a leading `~` or `$HOME`. No shell reads a .env file, so nothing else would do it. */
export function expandHome(path: string): string {
  return path.replace(/^(~|\$HOME|\$\{HOME\})(?=$|[/\\])/, () => homedir());
}

/** The variable holds a path, and the setting is the content of that file. */
export const pemFile: SettingFormat<string> = {
  expects: 'the path of a readable PEM file',
  parse(path) {
    try {
      return matching(/-----BEGIN /, '').parse(readFileSync(expandHome(path), 'utf8'));
    } catch {
      return undefined;
    }
  },
};
