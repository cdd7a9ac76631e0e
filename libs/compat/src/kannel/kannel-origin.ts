import type { MessageOrigin } from '#messages';

/** What a message keeps of its sendsms request, to fill in its `dlr-url`. A label is kept only if the URL uses it. */
export interface KannelOrigin extends MessageOrigin {
  readonly surface: 'kannel';
  /** The events of `dlr-mask`. */
  readonly mask: number;
  /** The sender and the receiver as the client wrote them, where that is not how Postern stores them. */
  readonly from?: string;
  readonly to?: string;
  readonly user?: string;
  readonly account?: string;
  readonly smsc?: string;
}

export function kannelOriginOf({
  origin,
}: {
  readonly origin: MessageOrigin | null;
}): KannelOrigin | undefined {
  return origin?.surface === 'kannel' ? (origin as KannelOrigin) : undefined;
}
