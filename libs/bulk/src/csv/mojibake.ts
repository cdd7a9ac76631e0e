/**
 * Detects mojibake: text that was decoded with the wrong encoding. Any bytes can be read as Windows-1252, so a file
 * in Mac Roman, a DOS code page or a Central European encoding gives no error, only wrong letters: "JosŽ", "Mu–oz",
 * "Dvoøák". The rules here tell such text from real Western European spelling.
 */

/** The letters beyond ASCII that each Western language uses. A real word takes all of its own from one language. */
const ALPHABETS = [
  'àâæçéèêëîïôœùûüÿ',
  'äöüßé',
  'áéíóúüñ',
  'áàâãçéêíóôõúü',
  'àèéìòóùíïúçü',
  'åæøéóô',
  'åäöéüšž',
  'áðéíóúýþæö',
  'ëéïöüèóê',
  'çöüâî',
];

const WORD = /[\p{Lu}\p{Ll}]+/gu;

/** Spellings that no Western language has. Each pattern is tested on one word, in lower case. */
const STRANGE_SPELLINGS = [
  /^[^a-z]{3,}$|[^a-z]{4}/,
  /ñ(?![aeiouáéíóú])|õ(?!e)|ã(?![oesizn]|$)|œ(?![ui]|d.)|iæ$|(ei|au)á$|^î(?!l)/,
  /ì.|è[aeiouáí]|[^aeiouöü]ç[^aeiouãõáâéêúûàöü]/,
  /(?<=[^aeiouyäö])[šž](?![aeiouyäöá])/,
  /.þ|^ð/,
];

/** Sequences of letters and signs that people do not write. Each pattern is tested on the whole value. */
const STRANGE_SEQUENCES = [
  // A byte that Windows-1252 does not define, or a sign that nobody writes in a message.
  /[\ufffd\x80-\x9f¤¦¨¯¸ˆ˜ƒ†‡¬]/,
  // An accented capital that is not the first letter, in a word that is not all capitals.
  /\p{Ll}(?![A-Z])\p{Lu}(?!\p{Ll}{2})|\p{L}(?![A-Z])\p{Lu}\p{Ll}|\p{L}[ÒÓÔÕÐÑ]\p{Lu}\p{Ll}/u,
  // An opening sign straight after a letter, or a sign that has no place beside a letter at all.
  /\p{L}[‚„‘‹¡¿§¢¥‰¶±÷¹¼½¾]|[¢‰¶÷¹¼¾™]\p{L}|(?<![mM\P{L}])[²³]/u,
  // A sign where the capital of a name would be.
  /(?<!\S)[£ª¯]\p{Ll}{2}|^…\p{Ll}+$/u,
  // A closing quote or a similar sign in the middle of a word.
  /\p{Ll}[“”›«»•©®£€²³°ºª]\p{Ll}|(?<!\p{L})\p{Lu}[“”›•£³ºª]\p{Ll}/u,
];

/**
 * Read as Windows-1252, Mac Roman's í, ó and ñ become an apostrophe and dashes, and a DOS á becomes a no-break space.
 * People write those marks too, so these patterns apply only to a file that has no `WINDOWS_ACCENT`.
 */
const STRANGE_MARKS = [
  // An apostrophe that is neither an English ending nor a French or Italian elision.
  /(?<!(?<!\p{L})(?:[cdjlmnostyCDJLMNOSTY]|\p{L}{0,8}(?:[Qq]u|ll)|[Uu]n|[Aa]ujourd))(?<=\p{L})’(?!(?:[stdmli]|ll|re|ve|am)(?!\p{L}))\p{Ll}/u,
  /(?<!\p{L})D’\p{Ll}{2}(?!\p{L})/u,
  // A dash with no more than a syllable on one side of it.
  /(?<![\p{L}\d])\p{L}{1,3}[–—]\p{Ll}|\p{L}[–—]\p{Ll}{0,3}(?![\p{L}\d])(?<![–—](?= ))/u,
  /^\S*[a-z]\xa0[a-z]{1,4}$/i,
];
/**
 * Matches a lower-case accented letter of Windows-1252 inside a word. In Mac Roman and DOS these bytes are capitals
 * and signs, so a match is evidence that the file really is in Windows-1252.
 */
const WINDOWS_ACCENT = /[a-z][\xe0\xe2-\xff]/;

/**
 * Creates a test that tells whether a value from one file looks garbled. `bytes` is the whole file, read as Latin-1.
 */
export function createMojibakeTest(bytes: string): (text: string) => boolean {
  const patterns = WINDOWS_ACCENT.test(bytes) ? STRANGE_SEQUENCES : [...STRANGE_SEQUENCES, ...STRANGE_MARKS];
  return (text) =>
    /[^\0-\x7f]/.test(text) &&
    (patterns.some((pattern) => pattern.test(text)) ||
      (text.toLowerCase().match(WORD) ?? []).some((word) => isStrangeWord(word, text)));
}

function isStrangeWord(word: string, text: string): boolean {
  const letters = word.match(/[^a-zµ]/g);
  if (!letters) return false;
  if (!ALPHABETS.some((alphabet) => letters.every((letter) => alphabet.includes(letter)))) return true;
  // Turkish ğ, ı and ş are read as ð, ý and þ. Icelandic, which has those, is full of other accents too.
  if (/[ðýþ]/.test(word) && !/[áéíóúæ]/i.test(text) && !/ur$|ý$/.test(word)) return true;
  return STRANGE_SPELLINGS.some((pattern) => pattern.test(word));
}
