/**
 * The gateway's error messages name the API's fields and formats. Each pair replaces one with what the
 * console's forms call it.
 */
const REPLACEMENTS: [RegExp, string][] = [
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

export const toConsoleWording = (message: string): string =>
  REPLACEMENTS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), message);

/**
 * A validation error starts with the field's name in the API, such as `config.host` or `host`. This puts the
 * input's label there instead, without the asterisk that marks a required input.
 */
export function replaceFieldNameWithLabel(message: string, field: string, label: string | undefined): string {
  const name = [field, field.replace(/^.*\./, '')].find((each) => message.startsWith(`${each} `));
  return name && label ? label.replace(/\s*\*$/, '') + message.slice(name.length) : message;
}
