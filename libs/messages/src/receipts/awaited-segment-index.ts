import type { DeliveryReceipt } from '#carriers';
import { ERASED } from '#erasures';
import { addressMatchesParty, looksLikeNumber } from '#phone';

/** A message, or one segment of it, whose delivery receipt has not come. */
export interface AwaitedSegment {
  /** The carrier's id for the segment. It is empty if the carrier gave none. */
  readonly ref: string;
  readonly messageId: string;
  readonly from: string;
  readonly to: string;
}

/**
 * Decides which awaited segment a delivery receipt is about. The carrier's id is not enough, because some carriers
 * reuse their ids and some give none, so the numbers on the receipt are compared too.
 */
export class AwaitedSegmentIndex<Segment extends AwaitedSegment> {
  private readonly byRef = new Map<string, Segment[]>();

  /** The segments must be given oldest first. */
  constructor(segments: readonly Segment[]) {
    for (const segment of segments) {
      const sharing = this.byRef.get(segment.ref);
      if (sharing) sharing.push(segment);
      else this.byRef.set(segment.ref, [segment]);
    }
  }

  /** A receipt that fits two messages is `ambiguous`, and must change neither: a wrong status is worse than none. */
  find({ ref, addresses = [] }: DeliveryReceipt): Segment | 'ambiguous' | undefined {
    const isOnReceipt = (number: string): boolean =>
      addresses.some((address) => addressMatchesParty(address, number));
    const hasRecipient = ({ to }: Segment): boolean => isOnReceipt(to);
    const sameRef = ref === '' ? [] : (this.byRef.get(ref) ?? []);
    // The id and the recipient both fit. Receipts for one handset come in the order of its messages, so the oldest wins.
    const toRecipient = sameRef.filter(hasRecipient);
    const best = toRecipient.find(({ from }) => isOnReceipt(from)) ?? toRecipient[0];
    if (best) return best;

    // The id fits a message whose recipient has been erased, and so cannot be compared.
    const erased = sameRef.find(({ to }) => to === ERASED);
    if (erased) return erased;

    // The id fits, and the receipt names no other recipient.
    const uncontradicted = sameRef.filter(({ from }) => !namesARecipient(addresses, from));
    if (uncontradicted.length > 0) return firstIfOneMessage(uncontradicted);

    // The reply to the send had no id, or the receipt has none, so only the recipient is left to go by.
    const withoutRef = this.byRef.get('')?.find(hasRecipient);
    if (withoutRef || ref !== '') return withoutRef;
    return firstIfOneMessage([...this.byRef.values()].flat().filter(hasRecipient));
  }

  firstWithRef(ref: string): Segment | undefined {
    return ref === '' ? undefined : this.byRef.get(ref)?.[0];
  }

  remove(segment: Segment): void {
    const sharing = this.byRef.get(segment.ref) ?? [];
    sharing.splice(sharing.indexOf(segment), 1);
  }
}

/** Carriers often leave a receipt's addresses empty or zero. A real number there that is not our sender's is the recipient's. */
function namesARecipient(addresses: readonly string[], sender: string): boolean {
  return addresses.some(
    (address) => looksLikeNumber(address) && /[1-9]/.test(address) && !addressMatchesParty(address, sender),
  );
}

function firstIfOneMessage<Segment extends AwaitedSegment>(
  segments: readonly Segment[],
): Segment | 'ambiguous' | undefined {
  const [first] = segments;
  return segments.some(({ messageId }) => messageId !== first?.messageId) ? 'ambiguous' : first;
}
