import { distance } from 'fastest-levenshtein';
import { StartError } from '../errors/start-error.js';
import type { SettingFormat } from './setting-formats.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Reads variables one by one and keeps every problem, so that the operator sees them all at once. */
export class EnvironmentReader {
  private readonly problems: string[] = [];
  private readonly known = new Set<string>();

  constructor(private readonly environment: Environment) {}

  /** An empty variable counts as unset. A bad value is never echoed, as it may be a secret. */
  read<Value>(name: string, format: SettingFormat<Value>): Value | undefined {
    this.known.add(name);
    if (!this.has(name)) return undefined;
    const value = format.parse(this.environment[name]?.trim() ?? '');
    if (value === undefined) this.problems.push(`${name} must be ${format.expects}`);
    return value;
  }

  /** Once `name` is set, each of `needed` must be too. */
  requireAlong(name: string, ...needed: string[]): void {
    for (const other of needed) {
      if (this.has(name) && !this.has(other)) this.problems.push(`${other} is required with ${name}`);
    }
  }

  assertValid(): void {
    if (this.problems.length === 0) return;
    throw new StartError(['Invalid settings:', ...this.problems].join('\n  - '));
  }

  /** Warnings about variables that look like a setting which is not set. Ask once every setting has been read. */
  findMisspellings(): string[] {
    const unset = [...this.known].filter((name) => !this.has(name));
    return Object.keys(this.environment)
      .filter((name) => !this.known.has(name) && this.has(name))
      .flatMap((name) => {
        const likely = unset.find((setting) => resembles(name, setting));
        return likely ? `${name} is not a setting, and is ignored. Did you mean ${likely}?` : [];
      });
  }

  private has(name: string): boolean {
    return Boolean(this.environment[name]?.trim());
  }
}

/** The environment is full of other programs' variables, so a short name must be nearly right: HOME is not HOST. */
function resembles(name: string, setting: string): boolean {
  const plain = (text: string): string =>
    text
      .toUpperCase()
      .replace(/^POSTERN_/, '')
      .replace(/^DB_/, 'DATABASE_')
      .replace(/[^A-Z\d]/g, '');
  const [given, meant] = [plain(name), plain(setting)];
  const sorted = (text: string): string => Array.from(text).sort().join('');
  const slips = meant.length > 8 ? 2 : 1;
  return distance(given, meant) <= slips || (distance(given, meant) === 2 && sorted(given) === sorted(meant));
}
