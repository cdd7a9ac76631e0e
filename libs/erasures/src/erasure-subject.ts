import { isSpellingOf, mentionPattern, replaceEveryNumber, replaceNumber } from '#phone';
import { isPlainObject } from '#platform';

/** Stands where a number stood. No sender may have this name, so it cannot be mistaken for an address. */
export const ERASED = '[erased]';

/** Whom a running erasure is about: one person within some tenants, or everyone within one tenant. */
export class ErasureSubject {
  constructor(
    readonly erasureId: string,
    /** The tenants whose rows it may change. Null means all. */
    readonly tenantIds: readonly string[] | null,
    /** The person's number in E.164, or null if a whole tenant is erased. */
    readonly phoneNumber: string | null,
    /** Messages that were created after this time are new traffic, and stay. */
    readonly cutoff: Date,
  ) {}

  get isWholeTenant(): boolean {
    return this.phoneNumber === null;
  }

  /** A regular expression with which SQL can pass over the rows that cannot concern the subject. */
  get pattern(): string {
    return this.phoneNumber === null ? '' : mentionPattern(this.phoneNumber);
  }

  /** Tells whether a sender or a recipient is to be erased. */
  includes(address: string): boolean {
    return this.phoneNumber === null || isSpellingOf(address, this.phoneNumber);
  }

  scrubAddress(address: string): string {
    return this.includes(address) ? ERASED : address;
  }

  /** Takes the person's number out of free text. For a whole tenant, it takes out every number. */
  scrub(text: string): string {
    return this.phoneNumber === null
      ? replaceEveryNumber(text, ERASED)
      : replaceNumber(text, this.phoneNumber, ERASED);
  }

  /** Scrubs every string in a value that was read from JSON. */
  scrubJson<Value>(value: Value): Value {
    if (typeof value === 'string') return this.scrub(value) as Value;
    if (Array.isArray(value)) return value.map((item: unknown) => this.scrubJson(item)) as Value;
    if (!isPlainObject(value) || value instanceof Date) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, this.scrubJson(item)]),
    ) as Value;
  }
}
