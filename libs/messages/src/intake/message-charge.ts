import { isMms, type MessageContent } from '#carriers';
import { NO_MMS_PRICE, NO_PRICE, type PriceList } from '#prices';
import { measureText } from '#smpp';

export interface MessageCharge {
  readonly segments: number;
  /** In millionths of the currency. It is null for a tenant that has no price list. */
  readonly cost: number | null;
}

/** Measures and prices a message. If the price list lacks its destination, it returns the error that says so. */
export function chargeFor(
  to: string,
  content: MessageContent,
  priceList: PriceList | undefined,
): MessageCharge | { error: string } {
  const mms = isMms(content);
  const segments = mms ? 1 : measureText(content.body).segments;
  if (!priceList) return { segments, cost: null };
  const cost = mms ? priceList.mmsCostOf(to) : priceList.costOf(to, segments);
  return cost === undefined ? { error: mms ? NO_MMS_PRICE : NO_PRICE } : { segments, cost };
}
