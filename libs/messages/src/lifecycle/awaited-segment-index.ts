/** Decides which message a receipt is about. A carrier's id is not enough: some reuse theirs, and some give none. */
import type { DeliveryReceipt } from '#carriers';
import { isWrittenAs, looksLikeNumber } from '#phone';

/** A text, or one part of it, whose receipt has not come. */
export interface AwaitedSegment {
  /** The carrier's id for it. Empty if it gave none. */
  readonly ref: string;
  readonly messageId: string;
  readonly from: string;
  readonly to: string;
}

/** The parts that await receipts, oldest first. */
export class AwaitedSegmentIndex<Part extends AwaitedSegment> {
  private readonly byRef = new Map<string, Part[]>();

  constructor(parts: readonly Part[]) {
    for (const part of parts) {
      const sharing = this.byRef.get(part.ref);
      if (sharing) sharing.push(part);
      else this.byRef.set(part.ref, [part]);
    }
  }

  /** Where it could be either of two messages the receipt changes neither, since a wrong status is worse than none. */
  pick(receipt: DeliveryReceipt): Part | 'ambiguous' | undefined {
    const { ref, addresses = [] } = receipt;
    const isAddressed = ({ to }: Part): boolean => addresses.some((address) => isWrittenAs(address, to));
    const sameId = ref === '' ? [] : (this.byRef.get(ref) ?? []);
    // Receipts for one handset come in the order of its texts.
    const toHandset = sameId.filter(isAddressed);
    const byAddress =
      toHandset.find(({ from }) => addresses.some((address) => isWrittenAs(address, from))) ?? toHandset[0];
    if (byAddress) return byAddress;

    const unopposed = sameId.filter(({ from }) => !namesAHandset(addresses, from));
    if (unopposed.length > 0) return onlyMessage(unopposed);
    const withoutId = this.byRef.get('')?.find(isAddressed);
    if (withoutId || ref !== '') return withoutId;
    return onlyMessage([...this.byRef.values()].flat().filter(isAddressed));
  }

  /** The first part that awaits a receipt with this id. */
  firstWith(ref: string): Part | undefined {
    return ref === '' ? undefined : this.byRef.get(ref)?.[0];
  }

  remove(part: Part): void {
    const sharing = this.byRef.get(part.ref) ?? [];
    sharing.splice(sharing.indexOf(part), 1);
  }
}

/** Carriers often leave a receipt's addresses empty. A number there that is not our sender's is the handset's. */
function namesAHandset(addresses: readonly string[], sender: string): boolean {
  return addresses.some(
    (address) => looksLikeNumber(address) && /[1-9]/.test(address) && !isWrittenAs(address, sender),
  );
}

function onlyMessage<Part extends AwaitedSegment>(parts: readonly Part[]): Part | 'ambiguous' | undefined {
  const [first] = parts;
  return parts.some(({ messageId }) => messageId !== first?.messageId) ? 'ambiguous' : first;
}
