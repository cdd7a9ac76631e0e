import { ExtensionPoint } from '#platform';

export interface MessageAddresses {
  readonly tenantId: string;
  readonly from: string;
  readonly to: string;
}

export interface SendRefusal {
  readonly error: string;
  readonly code: string;
}

/** A last look at a text before it goes to a carrier, such as at the opt-out list. */
export interface SendCheck {
  /** Why the text must fail instead, if it must. It is asked for every text, so it should batch. */
  refusal(text: MessageAddresses): Promise<SendRefusal | undefined>;
}

export const SEND_CHECKS = new ExtensionPoint<SendCheck>('SendCheck');

export function noCarrier({ from, to }: MessageAddresses): SendRefusal {
  return { error: `No carrier sends from ${from} to ${to}`, code: 'no_carrier' };
}
