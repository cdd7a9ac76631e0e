/**
 * How a carrier's message id changes between its submit_sm_resp and its delivery receipt. This is a setting of the
 * carrier, because a guess could take message `10` for message `16`.
 */
export const RECEIPT_ID_FORMS = ['same', 'hex-to-decimal', 'decimal-to-hex'] as const;
export type ReceiptIdForm = (typeof RECEIPT_ID_FORMS)[number];

/** Normalizes an id by removing the differences that carriers allow themselves: letter case and leading zeros. */
export function canonicalId(id: string): string {
  return id.toLowerCase().replace(/^0+(?=.)/, '');
}

/**
 * Works out which message a delivery receipt is about. Returns the canonical form of the id that the carrier gave that
 * message in its submit_sm_resp, or undefined if the receipt names no id.
 */
export function submitIdOfReceipt(
  { parameterId, textId }: { parameterId?: string; textId?: string },
  form: ReceiptIdForm,
): string | undefined {
  // Carriers that change the base do so in the receipt's text, and often leave the TLV as it was in the reply.
  const id = form === 'same' ? (parameterId ?? textId) : (textId ?? parameterId);
  if (id === undefined) return undefined;
  if (form === 'hex-to-decimal' && /^\d{1,64}$/.test(id)) return BigInt(id).toString(16);
  if (form === 'decimal-to-hex' && /^[\da-f]{1,64}$/i.test(id)) return BigInt(`0x${id}`).toString(10);
  return canonicalId(id);
}
