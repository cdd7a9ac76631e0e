import { SECOND } from '#platform';
import { type ReceiptState, submitIdOfReceipt, type ShortMessage, type SmppReceipt } from '#smpp';
import type { DeliveryReceipt } from '../../carrier-events.js';
import { PART_RECEIPT_SECONDS, type SmppConfig } from './smpp-config.js';

const FAILURES: Partial<Record<ReceiptState, string>> = {
  UNDELIV: 'The carrier could not deliver the text',
  EXPIRED: 'The text expired at the carrier',
  REJECTD: 'The carrier rejected the text',
  DELETED: 'The carrier deleted the text',
};

/** What an SMPP receipt says of a message. The routine states on the way, ENROUTE and ACCEPTD, have no `code`. */
export function receiptOf(read: SmppReceipt, message: ShortMessage, config: SmppConfig): DeliveryReceipt {
  const { state, statWord: word, isVendorFailure, error: networkError } = read;
  const subject = {
    ref: submitIdOfReceipt(read, config.receiptIds) ?? '',
    addresses: [message.source.value, message.destination.value],
  };
  if (state === 'DELIVRD') {
    return {
      ...subject,
      status: 'delivered',
      otherPartsWaitMs: (config.partReceiptSeconds ?? PART_RECEIPT_SECONDS) * SECOND,
    };
  }

  const code = isVendorFailure ? word : (state ?? word ?? message.messageState?.toString());
  const failure = (state && FAILURES[state]) ?? (isVendorFailure ? FAILURES.UNDELIV : undefined);
  if (failure) {
    const error = `${failure} (${word ?? code ?? ''}${networkError ? `, error ${networkError}` : ''})`;
    return { ...subject, status: 'failed', error, code, networkError };
  }
  // UNKNOWN is often followed by DELIVRD, and a word that we have never seen may be too.
  return state === 'ENROUTE' || state === 'ACCEPTD'
    ? { ...subject, status: 'sent' }
    : { ...subject, status: 'sent', code: code ?? 'none' };
}
