/** Judges from a column's heading alone how likely it is that the column holds the phone numbers to send to. */
import { columnKey } from '../recipients/columns.js';

export type HeadingKind =
  /** A word for a phone, with only the usual qualifiers: "Mobile (SMS)", "Home Phone", "Phone 1 - Value". */
  | 'phone'
  /** A mobile that may be somebody else's: "Parent's mobile". */
  | 'some-mobile'
  /** A phone that may be somebody else's, or a landline: "Daytime phone". */
  | 'some-phone'
  /** A heading that could stand above anything: "Number", "Recipient". */
  | 'vague'
  /** More often an account's number than a phone's: "Customer Number", "SMS id". */
  | 'account'
  /** Numbers that no message should go to: "Fax", "From", "Emergency phone". */
  | 'not-recipient';

const MOBILE = 'mobile?|mobiel|mob|cell|cellular|cell?ulare?|portable|m[oó]vil|handy|gsm|msisdn';
const PHONE = `(${MOBILE})?(tele)?phone|${MOBILE}|tel|e164|t[eé]l[eé]phone|(mobil)?tel[eé]fono?|telefone|telefoon|rufnummer`;
const OWNER =
  'recipient|contact|customer|client|primary|main|personal|home|work|business|other|sms|to|num[eé]rode';
const NUMBER = '(number|nummer|num|no|nr)?s?\\d{0,3}';

/** Patterns for the whole of a heading's `columnKey`. The first that matches decides its kind. */
const EXACT_HEADINGS: readonly (readonly [HeadingKind, RegExp])[] = [
  ['phone', new RegExp(`^((${OWNER})?(${PHONE})|to|(sms)?to|sms(?=.))${NUMBER}(value|sms|e164)?$`)],
  ['account', new RegExp(`^(customer|client|business)number${NUMBER}$`)],
  ['vague', new RegExp(`^(${OWNER})?(number|recipient|destination|to)${NUMBER}$`)],
];

const wholeWordPattern = (words: string): RegExp => new RegExp(`(?<!\\p{L})(${words})(?!\\p{L})`, 'u');
const NOT_RECIPIENT = wholeWordPattern(
  '(tele)?fax|pager|telex|from|sender|assistant|emergency|manager|store|shop|support|not',
);
const ACCOUNT = wholeWordPattern('id|imei|date|at|count|account|invoice|order');
const SOME_MOBILE = wholeWordPattern(`(${MOBILE}|sms|whatsapp)(phone|number|nummer)?`);
const SOME_PHONE = wholeWordPattern(`(${PHONE})(number|nummer)?`);
const LONGEST_HEADING = 100;

/** Classifies a heading as a whole if it can, or else by the words in it. Returns undefined if they say nothing. */
export function classifyHeading(name: string): HeadingKind | undefined {
  if (name.length > LONGEST_HEADING) return undefined;
  const key = columnKey(name);
  const exact = EXACT_HEADINGS.find(([, pattern]) => pattern.test(key));
  if (exact) return exact[0];
  const words = name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').toLowerCase();
  if (NOT_RECIPIENT.test(words)) return 'not-recipient';
  if (ACCOUNT.test(words)) return 'account';
  if (SOME_MOBILE.test(words)) return 'some-mobile';
  return SOME_PHONE.test(words) ? 'some-phone' : undefined;
}

/**
 * Tells whether a cell is enough to mark its row as the header. The whole cell must be a known heading, because a
 * title or a message body may mention a phone in passing.
 */
export function isPhoneHeading(name: string): boolean {
  return (
    name.length <= LONGEST_HEADING && EXACT_HEADINGS.some(([, pattern]) => pattern.test(columnKey(name)))
  );
}

export function mentionsMobile(name: string): boolean {
  return new RegExp(`${MOBILE}|sms|^to`).test(columnKey(name));
}
