/**
 * The states that a delivery receipt can report. A receipt gives one as a number in the message_state TLV, as a word
 * after `stat:` in its text, or both. Carriers spell the words in many ways, and add words of their own.
 */

/** The states of SMPP 3.4, in the order of their message_state values, which start at 1. */
const STATES = [
  'ENROUTE',
  'DELIVRD',
  'EXPIRED',
  'DELETED',
  'UNDELIV',
  'ACCEPTD',
  'UNKNOWN',
  'REJECTD',
] as const;
export type ReceiptState = (typeof STATES)[number];

/**
 * How carriers spell each state. `DELIVRD` is matched by whole words only, since `DELIVERY_FAILED` and `DELIVERING`
 * start the same way.
 */
const SPELLINGS: readonly (readonly [RegExp, ReceiptState])[] = [
  [/^(DELI?V(E?RE?D|ER)?|SUCCESS)$/, 'DELIVRD'],
  [/^(UNDEL|NOT?DEL|FAIL|DELIVERYFAIL)/, 'UNDELIV'],
  [/^EXPIR/, 'EXPIRED'],
  [/^DELET/, 'DELETED'],
  [/^REJEC/, 'REJECTD'],
  [/^UNKNO/, 'UNKNOWN'],
  [/^(ACCEP|ACK(ED)?$)/, 'ACCEPTD'],
  [/^(ENROU|BUFF|QUEUE|PEND|SCHED|SUBMI?T+E?D$|SENT$|DELIVERING$)/, 'ENROUTE'],
];

/** Words outside the specification that carriers use for a message that will never arrive. */
const VENDOR_FAILURE =
  /^(NOCRED|NOFUND|NOBAL|SYSERR|ERR|NOROUT|UNROUT|INVAL|BLOCK|BLACKL|BARR|DND|SPAM|FILTER|DENIED|REFUS|CANCEL|ABORT|DISCARD|DROP|SKIP|NACK|UNSENT|NOTSENT|UNSUB|OPTOUT)/;

export function stateOfWord(word: string): ReceiptState | undefined {
  const letters = lettersOf(word);
  return SPELLINGS.find(([pattern]) => pattern.test(letters))?.[1];
}

export function isVendorFailure(word: string): boolean {
  return VENDOR_FAILURE.test(lettersOf(word));
}

export function stateOfNumber(messageState: number | undefined): ReceiptState | undefined {
  return STATES[(messageState ?? 0) - 1];
}

export function numberOfState(state: ReceiptState): number {
  return STATES.indexOf(state) + 1;
}

const lettersOf = (word: string): string => word.toUpperCase().replace(/[^A-Z]/g, '');
