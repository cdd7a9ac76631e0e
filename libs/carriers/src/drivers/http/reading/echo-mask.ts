export const MASK = '***';

/** This many characters in a row that a text shares with a hidden value are taken for an echo of it. */
const SHORTEST_ECHO = 8;
const LONGEST_QUOTE = 200;

/**
 * Keeps secrets out of what Postern repeats of a carrier's words. A carrier may echo the request that it got: in part,
 * in another case, or encoded. Whoever edits the config also chooses which value of a reply is shown, by its paths.
 */
export class EchoMask {
  private spellings?: string[];

  /** `digest` is keyed, so that nobody can test a guess at a secret against its result. */
  constructor(
    private readonly secrets: readonly string[],
    private readonly digest: (text: string) => string,
  ) {}

  /** For an error or a code. It also masks the body of the message, if given, and cuts the result short. */
  quote(words: string, messageBody = ''): string {
    const text = words.slice(0, 2 * LONGEST_QUOTE);
    const bodySpellings = messageBody.length < SHORTEST_ECHO ? [] : spellingsOf(messageBody);
    const masked = maskEchoes(text, [...this.secretSpellings(), ...bodySpellings]);
    return masked.replace(/\s+/g, ' ').trim().slice(0, LONGEST_QUOTE);
  }

  /** An id that echoes a secret becomes a digest, which is the same in the reply and in the receipt, so they still match. */
  id(id: string): string {
    const stored = id.slice(0, LONGEST_QUOTE);
    return maskEchoes(stored, this.secretSpellings()) === stored ? id : this.digest(id).slice(0, 32);
  }

  /** For what a handset wrote, which may well share a word with a secret. Only a whole, long secret is masked. */
  inboundText(text: string): string {
    const long = this.secrets.filter((secret) => secret.length >= SHORTEST_ECHO).flatMap(encodingsOf);
    return long.reduce((masked, spelling) => masked.replaceAll(spelling, MASK), text);
  }

  private secretSpellings(): string[] {
    return (this.spellings ??= this.secrets.flatMap(spellingsOf));
  }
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

const HTML_NAMES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };

function spellingsOf(value: string): string[] {
  return encodingsOf(value).map(lowerAscii);
}

/** `toLowerCase` changes the length of some texts, and positions must stay as they are. */
function lowerAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function maskEchoes(text: string, spellings: readonly string[]): string {
  const lower = lowerAscii(text);
  const isHidden = new Array<boolean>(text.length).fill(false);
  for (const spelling of spellings) {
    const length = Math.min(spelling.length, SHORTEST_ECHO);
    for (let start = 0; start + length <= lower.length; start++)
      if (spelling.includes(lower.slice(start, start + length))) isHidden.fill(true, start, start + length);
  }
  return isHidden.map((hidden, index) => (hidden ? (isHidden[index - 1] ? '' : MASK) : text[index])).join('');
}
