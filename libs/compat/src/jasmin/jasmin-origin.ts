import type { MessageOrigin } from '#messages';

/** The levels of a receipt. They are bits, so `dlr-level=3` asks for both. */
export const DlrLevel = { carrier: 1, handset: 2 } as const;

/** What a message keeps of its `/send` request, to report to its `dlr-url`. */
export interface JasminOrigin extends MessageOrigin {
  readonly surface: 'jasmin';
  readonly level: number;
  readonly method: 'GET' | 'POST';
}

export function jasminOriginOf({
  origin,
}: {
  readonly origin: MessageOrigin | null;
}): JasminOrigin | undefined {
  return origin?.surface === 'jasmin' ? (origin as JasminOrigin) : undefined;
}
