/** How a carrier's id changes from its reply to its receipt. Guessing could take `10` for `16`. */
export const RECEIPT_ID_FORMS = ['same', 'hex-to-decimal', 'decimal-to-hex'] as const;
export type ReceiptIdForm = (typeof RECEIPT_ID_FORMS)[number];

/** An id without the differences that carriers allow themselves: letter case and leading zeros. */
export function canonicalId(id: string): string {
  return id.toLowerCase().replace(/^0+(?=.)/, '');
}

/** The canonical form of the id that the carrier gave in its reply to the message that this receipt is about. */
export function repliedId(
  { parameterId, textId }: { parameterId?: string; textId?: string },
  form: ReceiptIdForm,
): string | undefined {
  // Carriers that change the base do so in the text, and often leave the parameter as it was in the reply.
  const id = form === 'same' ? (parameterId ?? textId) : (textId ?? parameterId);
  if (id === undefined) return undefined;
  if (form === 'hex-to-decimal' && /^\d{1,64}$/.test(id)) return BigInt(id).toString(16);
  if (form === 'decimal-to-hex' && /^[\da-f]{1,64}$/i.test(id)) return BigInt(`0x${id}`).toString(10);
  return canonicalId(id);
}
