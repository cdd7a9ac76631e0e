export const MASK = '***';

/** A text may share fewer characters than this with a hidden value by chance. */
const SHORTEST_ECHO = 8;
const LONGEST_QUOTE = 200;
/** A plain reply or a form is taken apart at these, so a path could lead to one piece of a secret that has them. */
const SEPARATORS = /[\s:|,;&=+]+/;
const WORD_OR_NUMBER = /^(\p{Lu}?\p{Ll}{1,16}|\+?\d{1,15})$/u;
const HTML_NAMES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };

/**
 * Keeps secrets out of what Postern repeats of a carrier's words. A carrier may echo the request that it got, in another
 * case or encoded, and whoever edits the config chooses by its paths which value of a reply is shown.
 *
 * Only whole secrets are looked for. If a part of one were masked too, an editor could forge callbacks with guesses in them,
 * and learn a secret one character at a time from which guesses come back masked.
 */
export class EchoMask {
  private spellings?: string[];

  /** `digest` is keyed, so that nobody can test a guess at a secret against its result. */
  constructor(
    private readonly secrets: readonly string[],
    private readonly digest: (text: string) => string,
  ) {}

  /** For a status or an error code. */
  code(code: string): string {
    return shorten(this.withoutSecrets(code));
  }

  /** For the words of an error. It also masks the message's body, and every word that looks like a token or a part of one. */
  words(words: string, messageBody = ''): string {
    const masked = this.withoutSecrets(words)
      .slice(0, 2 * LONGEST_QUOTE)
      .replace(/[\w+/%=-]{8,}/g, maskIfToken);
    const body = messageBody.length < SHORTEST_ECHO ? [] : spellingsOf(messageBody);
    return shorten(
      maskAll(
        masked,
        stretchesOf(masked).filter((stretch) => body.some((each) => each.includes(stretch))),
      ),
    );
  }

  /** An id that echoes a secret becomes a digest, which is the same in the reply and in the receipt, so they still match. */
  id(id: string): string {
    return this.withoutSecrets(id) === id ? id : this.digest(id).slice(0, 32);
  }

  /** For an inbound message. A short secret may be in it by chance, and so may one that is a word, among other words. */
  inboundText(text: string): string {
    const isProse = /\s/.test(text.trim());
    const tokens = this.secrets.filter(
      (secret) => secret.length >= SHORTEST_ECHO && !(isProse && WORD_OR_NUMBER.test(secret)),
    );
    return tokens.flatMap(encodingsOf).reduce((masked, spelling) => masked.replaceAll(spelling, MASK), text);
  }

  private withoutSecrets(text: string): string {
    this.spellings ??= this.secrets.flatMap((secret) => [
      ...spellingsOf(secret),
      ...secret.split(SEPARATORS).flatMap((piece) => (piece.length >= 4 ? lowerAscii(piece) : [])),
    ]);
    return maskAll(text, this.spellings);
  }
}

/** Letters mixed with digits make a token. Words, phone numbers and names such as `ERROR_40012` stay. */
function maskIfToken(word: string): string {
  return /[a-z]\d|\d[a-z]/i.test(word) ? MASK : word;
}

function shorten(text: string): string {
  return text.replace(/\s+/g, ' ').trim().slice(0, LONGEST_QUOTE);
}

function encodingsOf(value: string): string[] {
  const bytes = Buffer.from(value);
  const hex = bytes.toString('hex');
  // Within a longer text, a value has three spellings in base64, by where it starts. Their edges depend on its neighbours.
  const base64 = [0, 1, 2].flatMap((shift) => {
    const shifted = Buffer.concat([Buffer.alloc(shift), bytes]);
    const [start, end] = [Math.ceil((shift * 4) / 3), Math.floor((shifted.length * 4) / 3)];
    return [shifted.toString('base64').slice(start, end), shifted.toString('base64url').slice(start, end)];
  });
  const encoded = [
    encodeURIComponent(value),
    new URLSearchParams({ '': value }).toString().slice(1),
    JSON.stringify(value).slice(1, -1),
    value.replace(/[&<>"']/g, (mark) => `&${HTML_NAMES[mark] ?? '#39'};`),
    hex,
    hex.replace(/../g, '%$&'),
    ...base64.filter((spelling) => spelling.length >= 4),
  ];
  return [...new Set([value, ...encoded])];
}

function spellingsOf(value: string): string[] {
  return encodingsOf(value).map(lowerAscii);
}

/** `toLowerCase` changes the length of some texts, and positions must stay as they are. */
function lowerAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function stretchesOf(text: string): string[] {
  const lower = lowerAscii(text);
  return Array.from({ length: lower.length - SHORTEST_ECHO + 1 }, (_, start) =>
    lower.slice(start, start + SHORTEST_ECHO),
  );
}

/** Puts one mask in place of each run of the text that the lower-case `parts` cover. They may overlap. */
function maskAll(text: string, parts: readonly string[]): string {
  const lower = lowerAscii(text);
  const isHidden = new Array<boolean>(text.length).fill(false);
  for (const part of parts)
    for (let at = lower.indexOf(part); at !== -1; at = lower.indexOf(part, at + part.length))
      isHidden.fill(true, at, at + part.length);
  return isHidden.map((hidden, index) => (hidden ? (isHidden[index - 1] ? '' : MASK) : text[index])).join('');
}
