/**
 * Reads and writes delivery receipts. SMPP has no PDU for them: a receipt is a deliver_sm with a flag in esm_class,
 * whose text reads like `id:7 … stat:DELIVRD err:000`. It may repeat the id and the state in TLVs (optional
 * parameters).
 */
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
/** The byte that stands for `_` in the GSM alphabet. */
const GSM_UNDERSCORE = '\x11';

export interface SmppReceipt {
  /** The message's id as the receipted_message_id TLV gives it. */
  parameterId?: string;
  /** The message's id as the text gives it. A carrier may write the two ids in different bases. */
  textId?: string;
  /** The state that is reported, or undefined if it is none of SMPP's. */
  state?: ReceiptState;
  /** The word that follows `stat:`, as the carrier wrote it. */
  statWord?: string;
  /** True if `statWord` is a carrier's own word for a final failure, such as `NOCRED`. */
  isVendorFailure: boolean;
  error?: string;
}

export function isFlaggedAsReceipt({ esmClass }: ShortMessage): boolean {
  return (esmClass & (FINAL_RECEIPT | INTERMEDIATE_RECEIPT)) !== 0;
}

/**
 * Tells a delivery receipt from an inbound message by the esm_class flag and the TLVs, which only a carrier can set.
 * The text alone never decides, because a handset can send any text.
 */
export function isReceipt(message: ShortMessage): boolean {
  if (isFlaggedAsReceipt(message)) return true;
  if (message.messageState === undefined && message.receiptedMessageId === undefined) return false;
  const { parameterId, textId, statWord } = readReceipt(message);
  if (message.messageState !== undefined) return (parameterId ?? textId) !== undefined;
  // Some carriers put an inbound message's own id in receipted_message_id. So the text must name that same id, which a
  // handset cannot know beforehand.
  return (
    statWord !== undefined && textId !== undefined && canonicalId(textId) === canonicalId(parameterId ?? '')
  );
}

export function readReceipt({
  userData,
  receiptedMessageId,
  messageState,
  networkError,
}: ShortMessage): SmppReceipt {
  // Dropping NULs makes UCS-2 read as ASCII. What follows `text:` is cut off, because it quotes the sender's body,
  // which may imitate any field.
  const [fields = ''] = userData
    .toString('latin1')
    .replaceAll('\0', '')
    .replaceAll(GSM_UNDERSCORE, '_')
    .split(/\btext:/i, 1);
  const statWord = /\bstat(?:us|e)?: ?(?!err:)([\w-]{1,32})/i.exec(fields)?.[1];
  const [byNumber, byWord] = [
    stateOfNumber(messageState),
    statWord === undefined ? undefined : stateOfWord(statWord),
  ];
  // A carrier that has no number for its own word sends UNKNOWN as the number, so the word then decides.
  const state = byNumber === 'UNKNOWN' ? (byWord ?? byNumber) : (byNumber ?? byWord);
  return {
    parameterId: receiptedMessageId === '' ? undefined : receiptedMessageId,
    textId: /(?:^|\s)id: ?(?!sub:|stat:|dlvrd:|submit )([!-~]+)/i.exec(fields)?.[1],
    state,
    statWord,
    isVendorFailure: statWord !== undefined && state !== 'DELIVRD' && isVendorFailure(statWord),
    error: /\berr: ?(\w{1,16})/i.exec(fields)?.[1] ?? networkError?.toString().padStart(3, '0'),
  };
}

export interface ReceiptContent {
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

/** Builds the deliver_sm of a delivery receipt, which states the outcome both in its text and in TLVs. */
export function writeReceipt(content: ReceiptContent): ShortMessage {
  const { messageId, state } = content;
  const [delivered, error] = state === 'DELIVRD' ? ['001', '000'] : ['000', content.error ?? '001'];
  const text =
    `id:${messageId} sub:001 dlvrd:${delivered} submit date:${timeDigits(content.submittedAt).slice(0, 10)} ` +
    `done date:${timeDigits(content.doneAt).slice(0, 10)} stat:${state} err:${error} text:`;
  return {
    source: content.destination,
    destination: content.source,
    esmClass: FINAL_RECEIPT,
    registeredDelivery: 0,
    // The default alphabet will not do: a client that reads it as GSM would turn the `_` of an id into `§`.
    dataCoding: DataCoding.latin1,
    userData: Buffer.from(text, 'latin1'),
    receiptedMessageId: messageId,
    messageState: numberOfState(state),
  };
}
