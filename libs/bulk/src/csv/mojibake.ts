/**
 * Any bytes can be read as Windows-1252, so a file in Mac Roman, a DOS code page or a Central European encoding gives
 * no error, only wrong letters: "JosŽ", "Mu–oz", "Dvoøák". These rules tell such text from Western European spelling.
 */

/** The letters beyond ASCII of each Western language. One word keeps to one of them. */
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

/** Each is tested on one word, in lower case. */
const STRANGE_SPELLINGS = [
  /^[^a-z]{3,}$|[^a-z]{4}/,
  /ñ(?![aeiouáéíóú])|õ(?!e)|ã(?![oesizn]|$)|œ(?![ui]|d.)|iæ$|(ei|au)á$|^î(?!l)/,
  /ì.|è[aeiouáí]|[^aeiouöü]ç[^aeiouãõáâéêúûàöü]/,
  /(?<=[^aeiouyäö])[šž](?![aeiouyäöá])/,
  /.þ|^ð/,
];

/** Each is tested on the whole text. */
const STRANGE_SEQUENCES = [
  // A byte that Windows-1252 lacks, or a sign that nobody writes in a text.
  /[\ufffd\x80-\x9f¤¦¨¯¸ˆ˜ƒ†‡¬]/,
  // A capital that is not the first letter, in a word that is not all capitals.
  /\p{Ll}(?![A-Z])\p{Lu}(?!\p{Ll}{2})|\p{L}(?![A-Z])\p{Lu}\p{Ll}|\p{L}[ÒÓÔÕÐÑ]\p{Lu}\p{Ll}/u,
  // A sign that opens, or that has no place beside a letter at all.
  /\p{L}[‚„‘‹¡¿§¢¥‰¶±÷¹¼½¾]|[¢‰¶÷¹¼¾™]\p{L}|(?<![mM\P{L}])[²³]/u,
  // A sign where a name's capital would be.
  /(?<!\S)[£ª¯]\p{Ll}{2}|^…\p{Ll}+$/u,
  // A sign that closes, in the middle of a word.
  /\p{Ll}[“”›«»•©®£€²³°ºª]\p{Ll}|(?<!\p{L})\p{Lu}[“”›•£³ºª]\p{Ll}/u,
];

/** Mac Roman's í, ó and ñ read as an apostrophe and as dashes, and a DOS á as a no-break space. People write those too. */
const STRANGE_MARKS = [
  // An apostrophe that is no English ending and no French or Italian elision.
  /(?<!(?<!\p{L})(?:[cdjlmnostyCDJLMNOSTY]|\p{L}{0,8}(?:[Qq]u|ll)|[Uu]n|[Aa]ujourd))(?<=\p{L})’(?!(?:[stdmli]|ll|re|ve|am)(?!\p{L}))\p{Ll}/u,
  /(?<!\p{L})D’\p{Ll}{2}(?!\p{L})/u,
  // A dash with a mere syllable on one side of it.
  /(?<![\p{L}\d])\p{L}{1,3}[–—]\p{Ll}|\p{L}[–—]\p{Ll}{0,3}(?![\p{L}\d])(?<![–—](?= ))/u,
  /^\S*[a-z]\xa0[a-z]{1,4}$/i,
];
/** A small accented letter of Windows-1252, inside a word. In Mac Roman and DOS these bytes are capitals and signs. */
const WINDOWS_ACCENT = /[a-z][\xe0\xe2-\xff]/;

/** The test for the values of one file, whose bytes are given as Latin-1. */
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
