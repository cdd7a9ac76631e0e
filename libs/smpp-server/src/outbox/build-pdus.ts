/** Builds the deliver_sm PDUs that are queued for SMPP clients: delivery receipts and inbound messages. */
import type { ConcatenatedMessage } from '#carriers';
import type { MessageEvent } from '#messages';
import { DEFAULT_ALPHABETS, type ReceiptState, splitText, toAddress, writeReceipt } from '#smpp';
import type { ReceiptRequest } from './owed-segment-receipts.repository.js';
import type { AddressedPdu } from './smpp-outbox.repository.js';

/** The values of registered_delivery, by which a submit_sm says which outcomes it wants a receipt for. */
const RegisteredDelivery = { always: 1, onFailure: 2, onSuccess: 3 };

type FinalOutcome = Pick<MessageEvent, 'from' | 'to' | 'createdAt' | 'at'> & {
  keyId: string;
  state: ReceiptState;
  carrierError?: string;
};

/** Builds one delivery receipt for each request that asked to hear of this outcome. */
export function buildReceiptPdus(
  { keyId, state, carrierError, from, to, createdAt, at }: FinalOutcome,
  requests: readonly ReceiptRequest[],
): AddressedPdu[] {
  const matching = [
    RegisteredDelivery.always,
    state === 'DELIVRD' ? RegisteredDelivery.onSuccess : RegisteredDelivery.onFailure,
  ];
  const content = {
    state,
    error: carrierError,
    source: toAddress(from),
    destination: toAddress(to),
    submittedAt: createdAt,
    doneAt: at,
  };
  return requests
    .filter(({ registeredDelivery }) => matching.includes(registeredDelivery))
    .map(({ id }) => ({ keyId, message: writeReceipt({ ...content, messageId: id }) }));
}

/** Builds a REJECTD receipt for each request, for the parts of a concatenated message that was never completed. */
export function buildRejectionPdus(
  { ownerId: keyId, from, to }: ConcatenatedMessage,
  requests: readonly ReceiptRequest[],
): AddressedPdu[] {
  const at = new Date();
  return buildReceiptPdus({ keyId, from, to, createdAt: at, at, state: 'REJECTD' }, requests);
}

/** Encodes an inbound message once in each default alphabet. The outbox gives each key the PDUs in its own alphabet. */
export function buildInboundPdus({ id, tenantId, from, to, body = '' }: MessageEvent): AddressedPdu[] {
  const envelope = { source: toAddress(from), destination: toAddress(to), registeredDelivery: 0 };
  const reference = Number.parseInt(id.slice(-2), 16);
  return DEFAULT_ALPHABETS.flatMap((alphabet) =>
    splitText(body, reference, alphabet).map((segment) => ({
      tenantId,
      alphabet,
      messageId: id,
      message: { ...envelope, ...segment },
    })),
  );
}
