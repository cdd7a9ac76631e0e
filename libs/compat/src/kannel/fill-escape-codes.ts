import { formEncode } from '../plain-http/request-parameters.js';

/** What Kannel's `%` codes stand for in one receipt or inbound message. */
export interface EscapeValues {
  readonly uuid: string;
  readonly handset: string;
  /** Our own number, short code or name. */
  readonly ours: string;
  /** The body of an inbound message, or the carrier's words in a receipt. */
  readonly text: string;
  readonly at: Date;
  /** The bit of `dlr-mask` that a receipt reports. An inbound message has none. */
  readonly event?: number;
  readonly smsc: string;
  readonly carrierRef: string;
  /** The user name of the sendsms request, or the service that takes an inbound message. */
  readonly service: string;
  readonly account: string;
}

/** A URL's scheme, credentials, host and port. URL parsers take a backslash for a slash. */
const ORIGIN = /^[a-z]+:[/\\]*[^/\\?#]*/i;
const NOT_SET = '-1';

/**
 * Fills in the `%` codes of a `dlr-url` or of an inbound URL. As in Kannel, an unknown code stays as it is, which is
 * how `%20` and `%3A` survive. Only the path and the query are filled in, so that no text can choose the host.
 */
export function fillEscapeCodes(template: string, values: EscapeValues): string {
  const origin = ORIGIN.exec(template)?.[0] ?? '';
  const rest = template.slice(origin.length);
  const pathLength = rest.search(/[?#]|$/);
  const filler = new EscapeCodeFiller(template, values);
  const filled = rest.replace(/%(.)/g, (escape, code: string, offset: number) => {
    const value = filler.fill(code) ?? escape;
    // In a path, a word of dots would lead to another route of the receiver. URL parsers read `%2E` as a dot too.
    return offset < pathLength && /^\.\.?$/.test(value) ? value.replaceAll('.', '%252E') : value;
  });
  return origin + filled;
}

/** Writes a time as Kannel does, in UTC: `2026-12-24 05:34:24`. */
export function formatKannelTime(at: Date): string {
  return at.toISOString().slice(0, 19).replace('T', ' ');
}

/** Gives the value of each code in one URL, in order, because each `%s` uses up a word of the text. */
class EscapeCodeFiller {
  private nextWord = 1;

  constructor(
    private readonly template: string,
    private readonly values: EscapeValues,
  ) {}

  fill(code: string): string | undefined {
    if (code === '%') return '%';
    if (code === 't') return formatKannelTime(this.values.at).replace(' ', '+');
    const value = this.fromText(code) ?? this.fromEnvelope(code) ?? this.fromOptions(code);
    return value && formEncode(value);
  }

  private fromText(code: string): string | undefined {
    switch (code) {
      case 'A':
      case 'b':
        return this.values.text;
      case 'a':
        return this.words().join(' ');
      case 'k':
        return this.words()[0] ?? '';
      case 'r':
        return this.words().slice(this.nextWord).join(' ');
      case 's':
        return this.words()[this.nextWord++] ?? '';
      case 'S':
        return this.words()[this.nextWord++]?.replaceAll('*', '~') ?? '';
      default:
        return undefined;
    }
  }

  private fromEnvelope(code: string): string | undefined {
    const { values } = this;
    switch (code) {
      case 'd':
        return String(values.event ?? NOT_SET);
      case 'p':
        return values.handset;
      case 'P':
        return values.ours;
      case 'q':
        return values.handset.replace(/^00/, '+');
      case 'Q':
        return values.ours.replace(/^00/, '+');
      case 'I':
        return values.uuid;
      case 'F':
        return values.carrierRef;
      case 'i':
        return values.smsc;
      case 'n':
        return values.service;
      case 'o':
        return values.account;
      case 'T':
        return String(Math.floor(values.at.getTime() / 1000));
      case 'R':
        return values.event === undefined ? '' : this.template;
      default:
        return undefined;
    }
  }

  /** Every message is plain text in UTF-8, so the codes for a coding, a class, a header and the like never vary. */
  private fromOptions(code: string): string | undefined {
    if (code === 'c') return this.values.event === undefined ? '0' : NOT_SET;
    if (code === 'C') return 'UTF-8';
    if (code === 'O') return '00';
    if (code === 'm' || code === 'M') return NOT_SET;
    return 'BDfuvV'.includes(code) ? '' : undefined;
  }

  private words(): string[] {
    return this.values.text.match(/[^\t-\r ]+/g) ?? [];
  }
}
