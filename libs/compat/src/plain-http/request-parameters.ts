import type { Request } from 'express';

const NOT_ASCII = /[^\0-\x7f]/;
const ESCAPES = /\+|%[\da-f]{2}/gi;

/** Every API key is longer than this, so a value of this length cannot be one. */
const HARMLESS_VALUE = /^[\x20-\x7e]{0,32}$/;

/**
 * The parameters of a request to Kannel's or Jasmin's interface. Both take a text in any charset, and another parameter
 * says which, so the usual parsers, which assume UTF-8, would destroy it. Values are therefore kept as binary strings,
 * with one character for each byte, which is also how Node gives a URL and a header.
 */
export class RequestParameters {
  private readonly values = new Map<string, string>();

  /** Adds the fields of a query string or a form, given as a binary string. */
  addForm(form: string): this {
    for (let start = 0, end = 0; start < form.length; start = end + 1) {
      end = form.indexOf('&', start);
      if (end < 0) end = form.length;
      const field = form.slice(start, end);
      const equals = field.indexOf('=');
      if (equals >= 0) this.add(formDecode(field.slice(0, equals)), formDecode(field.slice(equals + 1)));
      else if (field) this.add(formDecode(field), '');
    }
    return this;
  }

  /** Adds a value that is a binary string. If a name is repeated, its first value counts. */
  add(name: string, value: string): void {
    if (!this.values.has(name)) this.values.set(name, value);
  }

  names(): Iterable<string> {
    return this.values.keys();
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  /** Returns a value as UTF-8. */
  text(name: string): string | undefined {
    const value = this.values.get(name);
    return value && NOT_ASCII.test(value) ? Buffer.from(value, 'latin1').toString() : value;
  }

  bytes(name: string): Buffer {
    return Buffer.from(this.values.get(name) ?? '', 'latin1');
  }

  /** Kannel also takes the password under the name `pass`. */
  get password(): string | undefined {
    return this.text('password') ?? this.text('pass');
  }

  holdsPassword(value: string): boolean {
    const { password } = this;
    return Boolean(password && value.includes(password));
  }

  /**
   * Tells whether a value of the request may be stored, or quoted in an error. A caller can put its key in the wrong
   * parameter, or forget the `&` before it.
   */
  isHarmless(value: string): boolean {
    return HARMLESS_VALUE.test(value) && !this.holdsPassword(value);
  }
}

/** Returns the parameters that the body reader of the request's surface has left in place of its body. */
export function parametersOf({ body }: Pick<Request, 'body'>): RequestParameters {
  return body instanceof RequestParameters ? body : new RequestParameters();
}

export function queryOf({ url }: Pick<Request, 'url'>): string {
  const start = url.indexOf('?');
  return start < 0 ? '' : url.slice(start + 1);
}

export function toBinaryString(text: string): string {
  return Buffer.from(text).toString('latin1');
}

/** Undoes the escapes of a form in a binary string. A `%` that starts no escape stays as it is. */
export function formDecode(encoded: string): string {
  return encoded.replace(ESCAPES, decodeEscape);
}

/** Escapes bytes, or a text as UTF-8, for a query string or a form. */
export function formEncode(value: string | Buffer): string {
  const isAscii = typeof value === 'string' && !NOT_ASCII.test(value);
  return (isAscii ? value : Buffer.from(value).toString('latin1')).replace(/[^\w.~!*'()-]/g, encodeByte);
}

function decodeEscape(escape: string): string {
  return escape === '+' ? ' ' : String.fromCharCode(Number.parseInt(escape.slice(1), 16));
}

function encodeByte(byte: string): string {
  return byte === ' ' ? '+' : `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}
