import type { Address, ShortMessage } from './codec/pdu.js';
import { canonicalId } from './receipt-ids.js';
import {
  isVendorFailure,
  numberOfState,
  type ReceiptState,
  stateOfNumber,
  stateOfWord,
} from './receipt-states.js';
import { DataCoding } from './text/data-coding.js';
import { timeDigits } from './time.js';

const FINAL_RECEIPT = 0x04;
const INTERMEDIATE_RECEIPT = 0x20;
const GSM_UNDERSCORE = '\x11';

export interface Receipt {
  /** The id in receipted_message_id, and the one in the text. A carrier may write them in different bases. */
  parameterId?: string;
  textId?: string;
  /** Undefined for a word that is no state of SMPP's. */
  state?: ReceiptState;
  /** What follows `stat:`, as the carrier wrote it. */
  word?: string;
  /** The word is one of a carrier's own for a final failure, such as `NOCRED`. */
  isVendorFailure: boolean;
  error?: string;
}

export function isFlaggedAsReceipt({ esmClass }: ShortMessage): boolean {
  return (esmClass & (FINAL_RECEIPT | INTERMEDIATE_RECEIPT)) !== 0;
}

/** Goes by the flag and by optional parameters, which only a carrier can set. A handset can send any text. */
export function isReceipt(message: ShortMessage): boolean {
  if (isFlaggedAsReceipt(message)) return true;
  if (message.messageState === undefined && message.receiptedMessageId === undefined) return false;
  const { parameterId, textId, word } = readReceipt(message);
  if (message.messageState !== undefined) return (parameterId ?? textId) !== undefined;
  // Some carriers put an inbound text's own id in receipted_message_id, which a handset cannot know beforehand.
  return word !== undefined && textId !== undefined && canonicalId(textId) === canonicalId(parameterId ?? '');
}

export function readReceipt({
  userData,
  receiptedMessageId,
  messageState,
  networkError,
}: ShortMessage): Receipt {
  // Without NULs, UCS-2 reads as ASCII. What follows `text:` is the sender's own, and may imitate any field.
  const [fields = ''] = userData
    .toString('latin1')
    .replaceAll('\0', '')
    .replaceAll(GSM_UNDERSCORE, '_')
    .split(/\btext:/i, 1);
  const word = /\bstat(?:us|e)?: ?(?!err:)([\w-]{1,32})/i.exec(fields)?.[1];
  const [byNumber, byWord] = [
    stateOfNumber(messageState),
    word === undefined ? undefined : stateOfWord(word),
  ];
  // A carrier that has no number for its own word sends UNKNOWN beside it.
  const state = byNumber === 'UNKNOWN' ? (byWord ?? byNumber) : (byNumber ?? byWord);
  return {
    parameterId: receiptedMessageId === '' ? undefined : receiptedMessageId,
    textId: /(?:^|\s)id: ?(?!sub:|stat:|dlvrd:|submit )([!-~]+)/i.exec(fields)?.[1],
    state,
    word,
    isVendorFailure: word !== undefined && state !== 'DELIVRD' && isVendorFailure(word),
    error: /\berr: ?(\w{1,16})/i.exec(fields)?.[1] ?? networkError?.toString().padStart(3, '0'),
  };
}

export interface ReceiptFacts {
  messageId: string;
  state: ReceiptState;
  /** The carrier's code for a failure, if it gave one. */
  error?: string;
  /** The addresses of the message that the receipt is about. */
  source: Address;
  destination: Address;
  submittedAt: Date;
  doneAt: Date;
}

/** A deliver_sm that states the outcome both as text and as optional parameters. */
export function writeReceipt(facts: ReceiptFacts): ShortMessage {
  const { messageId, state } = facts;
  const [delivered, error] = state === 'DELIVRD' ? ['001', '000'] : ['000', facts.error ?? '001'];
  const text =
    `id:${messageId} sub:001 dlvrd:${delivered} submit date:${timeDigits(facts.submittedAt).slice(0, 10)} ` +
    `done date:${timeDigits(facts.doneAt).slice(0, 10)} stat:${state} err:${error} text:`;
  return {
    source: facts.destination,
    destination: facts.source,
    esmClass: FINAL_RECEIPT,
    registeredDelivery: 0,
    // Not the default alphabet: read as GSM, the `_` of an id would become `§`.
    dataCoding: DataCoding.latin1,
    userData: Buffer.from(text, 'latin1'),
    receiptedMessageId: messageId,
    messageState: numberOfState(state),
  };
}
