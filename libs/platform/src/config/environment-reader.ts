import { distance } from 'fastest-levenshtein';
import { StartError } from '../errors/start-error.js';
import type { SettingFormat } from './setting-formats.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Reads environment variables one by one and collects every problem, so that the operator sees them all at once. */
export class EnvironmentReader {
  private readonly problems: string[] = [];
  private readonly known = new Set<string>();

  constructor(private readonly environment: Environment) {}

  /**
   * Returns the parsed value, or undefined if the variable is unset, empty or invalid. An invalid value is never
   * quoted in the error, because it may be a secret.
   */
  read<Value>(name: string, format: SettingFormat<Value>): Value | undefined {
    this.known.add(name);
    if (!this.has(name)) return undefined;
    const value = format.parse(this.environment[name]?.trim() ?? '');
    if (value === undefined) this.problems.push(`${name} must be ${format.expects}`);
    return value;
  }

  /** Records a problem for each variable in `needed` that is unset while `name` is set. */
  requireAlong(name: string, ...needed: string[]): void {
    for (const other of needed) {
      if (this.has(name) && !this.has(other)) this.problems.push(`${other} is required with ${name}`);
    }
  }

  assertValid(): void {
    if (this.problems.length === 0) return;
    throw new StartError(['Invalid settings:', ...this.problems].join('\n  - '));
  }

  /**
   * Returns a warning for each unknown variable that looks like a misspelling of an unset setting. Call it after
   * every setting has been read, since that is how the reader learns their names.
   */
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

/**
 * Tells whether a variable's name is probably a typo of a setting's. The environment is full of other programs'
 * variables, so a short name must be nearly right: HOME is not a typo of HOST.
 */
function resembles(name: string, setting: string): boolean {
  const plain = (text: string): string =>
    text
      .toUpperCase()
      .replace(/^POSTERN_/, '')
      .replace(/^DB_/, 'DATABASE_')
      .replace(/[^A-Z\d]/g, '');
  const [given, meant] = [plain(name), plain(setting)];
  const sorted = (text: string): string => Array.from(text).sort().join('');
  const allowedTypos = meant.length > 8 ? 2 : 1;
  return (
    distance(given, meant) <= allowedTypos ||
    (distance(given, meant) === 2 && sorted(given) === sorted(meant))
  );
}
