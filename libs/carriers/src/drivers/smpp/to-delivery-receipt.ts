import { SECOND } from '#platform';
import { type ReceiptState, type ShortMessage, type SmppReceipt, submitIdOfReceipt } from '#smpp';
import type { DeliveryReceipt } from '../../carrier-events.js';
import { PART_RECEIPT_SECONDS, type SmppConfig } from './smpp-config.js';

const FAILURE_REASONS: Partial<Record<ReceiptState, string>> = {
  UNDELIV: 'The carrier could not deliver the text',
  EXPIRED: 'The text expired at the carrier',
  REJECTD: 'The carrier rejected the text',
  DELETED: 'The carrier deleted the text',
};

/**
 * Translates an SMPP delivery receipt into the form that all drivers report. The routine intermediate states, ENROUTE
 * and ACCEPTD, get no `code`, which keeps them off the message's timeline.
 */
export function toDeliveryReceipt(
  receipt: SmppReceipt,
  message: ShortMessage,
  config: SmppConfig,
): DeliveryReceipt {
  const { state, statWord, isVendorFailure, error: networkError } = receipt;
  const ref = submitIdOfReceipt(receipt, config.receiptIds) ?? '';
  const addresses = [message.source.value, message.destination.value];
  if (state === 'DELIVRD') {
    return {
      ref,
      addresses,
      status: 'delivered',
      otherPartsWaitMs: (config.partReceiptSeconds ?? PART_RECEIPT_SECONDS) * SECOND,
    };
  }

  const code = isVendorFailure ? statWord : (state ?? statWord ?? message.messageState?.toString());
  const failure =
    (state && FAILURE_REASONS[state]) ?? (isVendorFailure ? FAILURE_REASONS.UNDELIV : undefined);
  if (failure) {
    const error = `${failure} (${statWord ?? code ?? ''}${networkError ? `, error ${networkError}` : ''})`;
    return { ref, addresses, status: 'failed', error, code, networkError };
  }
  // Any other state is not final: UNKNOWN is often followed by DELIVRD, and a word that we have never seen may be too.
  return state === 'ENROUTE' || state === 'ACCEPTD'
    ? { ref, addresses, status: 'sent' }
    : { ref, addresses, status: 'sent', code: code ?? 'none' };
}
