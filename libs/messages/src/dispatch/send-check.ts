import { ExtensionPoint } from '#platform';

/** Who sends a message to whom. A dry run of a bulk request checks these without storing any message. */
export interface MessageAddresses {
  readonly tenantId: string;
  readonly from: string;
  readonly to: string;
}

/** The error that a message fails with, without having been sent. */
export interface SendRefusal {
  readonly error: string;
  readonly code: string;
}

/** A check that a message must pass just before it goes to a carrier, such as that of the opt-out list. */
export interface SendCheck {
  /** Returns why the message must fail instead, if it must. It is called for every message, so it should batch its queries. */
  findRefusal(message: MessageAddresses): Promise<SendRefusal | undefined>;
}

/** Its providers are listed, in order, in `libs/extensions/src/extensions.ts`. */
export const SEND_CHECKS = new ExtensionPoint<SendCheck>('SendCheck');
