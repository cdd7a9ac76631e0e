/** The gateway's errors speak of the API's fields and formats. These are the console's words for the same things. */
const WORDS: [RegExp, string][] = [
  [
    /^to and from must be valid E\.164 phone numbers/,
    'Write the number with + and its country code, as in +15551234567. A sender name must be listed on a carrier',
  ],
  [/Not a valid E\.164 phone number/, 'Not a phone number'],
  [/an? (valid )?E\.164 phone number/, 'a phone number with + and its country code'],
  [/E\.164 numbers/, 'phone numbers with + and their country code'],
  [/\bdefaultCountry\b/g, '“Country”'],
  [/\bphoneColumn\b/g, '“Phone column”'],
  [/\b(?<=with )sheet$|^sheet\b/, '“Sheet”'],
  [/name its encoding(:| with charset, such as)/, 'type its name under “Encoding”:'],
  [/\bcharset=/g, ''],
  [/\bcharset\b/g, '“Encoding”'],
  [/^body\b/, '“Text”'],
  [/with body=/, 'by making the text '],
  [/\bsendAt\b/g, '“Send at”'],
];

export const inScreenWords = (message: string): string =>
  WORDS.reduce((text, [words, shown]) => text.replace(words, shown), message);

/** An error at an input starts with the field's name in the API, which the input's label replaces. */
export function underLabel(message: string, field: string, label: string | undefined): string {
  const name = [field, field.replace(/^.*\./, '')].find((each) => message.startsWith(`${each} `));
  return name && label ? label.replace(/\s*\*$/, '') + message.slice(name.length) : message;
}
