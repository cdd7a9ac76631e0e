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
];

const WORD = /[\p{Lu}\p{Ll}]+/gu;

/** Each is tested on one word, in lower case. */
const STRANGE_SPELLINGS = [
  /^[^a-z]{3,}$|[^a-z]{4}/,
  /ñ(?![aeiouáéíóú])|õ(?!e)|ã(?![oesizn]|$)|œ(?![uidsl])|iæ$/,
  /ì.|è[aeiouáí]|ç[^aouãõáâéêúûà]/,
  /(?<![aeiouyäö])[šž](?![aeiouyäöá])/,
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
  // A sign that closes, in the middle of a word.
  /\p{Ll}[“”›«»•©®£€²³°ºª]\p{Ll}|(?<!\p{L})\p{Lu}[“”›•£³ºª]\p{Ll}/u,
  // An apostrophe that is no English ending and no French or Italian elision.
  /(?<!(?<!\p{L})(?:[cdjlmnostyCDJLMNOSTY]|\p{L}*(?:[Qq]u|ll)|[Uu]n|[Aa]ujourd|ma))(?<=\p{L})’(?!(?:[stdm]|ll|re|ve)(?!\p{L}))\p{Ll}/u,
];

/** A dash or a no-break space can join two words of a sentence, but not the letters of a name. */
const STRANGE_IN_NAME = /\p{L}[–—\xa0]\p{Ll}|\p{Ll}[–—’](?!\S)(?<!s’)|(?<!\p{L})D’\p{Ll}{2}(?!\p{L})/u;
const WORDS_IN_NAME = 4;

export function looksMisread(text: string): boolean {
  if (!/[^\0-\x7f]/.test(text)) return false;
  if (STRANGE_SEQUENCES.some((pattern) => pattern.test(text))) return true;
  if (text.split(' ').length <= WORDS_IN_NAME && STRANGE_IN_NAME.test(text)) return true;
  return (text.toLowerCase().match(WORD) ?? []).some((word) => isStrangeWord(word, text));
}

function isStrangeWord(word: string, text: string): boolean {
  const letters = word.match(/[^a-zµ]/g);
  if (!letters) return false;
  if (!ALPHABETS.some((alphabet) => letters.every((letter) => alphabet.includes(letter)))) return true;
  // Turkish ğ, ı and ş are read as ð, ý and þ. Icelandic, which has those, is full of other accents too.
  if (/[ðýþ]/.test(word) && !/[áéíóúæ]/i.test(text) && !/ur$|ý$/.test(word)) return true;
  return STRANGE_SPELLINGS.some((pattern) => pattern.test(word));
}
