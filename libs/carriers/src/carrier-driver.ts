import type { Tx } from '#platform';
import type { DeliveryReceipt } from './carrier-events.js';
import type { Carrier } from './carrier.entity.js';

/** A carrier with its settings decrypted. */
export type DecryptedCarrier<Config extends object = object> = Carrier & { readonly config: Config };

export interface OutboundMessage {
  readonly messageId: string;
  readonly from: string;
  readonly to: string;
  readonly body: string;
  readonly segments: number;
  readonly expiresAt: Date;
  /** Whether its sender chose `expiresAt`. Otherwise that is only how long Postern keeps trying. */
  readonly hasOwnExpiry: boolean;
  /** From 1, across all carriers. */
  readonly attempt: number;
  /** Waits until the carrier's `segmentsPerSecond` allows this many more. Call it just before they leave. */
  pace(segments: number): Promise<void>;
}

interface Fault {
  /** For people. It never quotes the text or a secret. */
  readonly error: string;
  /** The carrier's own code, if it gave one. */
  readonly code?: string;
}

export type SendOutcome =
  /** `refs` are the ids that its receipts will name, one for each part, or one empty id if it gave none. `ref` is the id to show. */
  | {
      readonly kind: 'accepted';
      readonly ref: string;
      readonly refs: readonly string[];
      readonly receipts?: readonly DeliveryReceipt[];
    }
  /** It would be refused again, anywhere. If `partlySent`, the carrier took its first parts. */
  | (Fault & { readonly kind: 'rejected'; readonly optedOut?: boolean; readonly partlySent?: boolean })
  /** This text was refused for now. It may go to another carrier, or wait. */
  | (Fault & { readonly kind: 'transient' })
  /** The carrier is down or throttling, and took nothing. It is rested, for `restMs` if it asked for that. */
  | (Fault & { readonly kind: 'unavailable'; readonly restMs?: number })
  /** The text may have been taken. */
  | (Fault & { readonly kind: 'unknown' })
  /** Nothing was tried: the text keeps its place with this carrier, and waits. */
  | { readonly kind: 'deferred'; readonly waitMs: number };

/** What is left to do once a transaction has committed. It never fails. */
export type AfterCommitWork = () => Promise<void>;

/** The code that speaks to one type of carrier. Its `CarrierDefinition` names it. */
export interface CarrierDriver<Config extends object = object> {
  /** The host that it connects to, and the field that names it, for the egress guard. */
  hostOf?(config: Config): { field: string; host: string } | undefined;
  /** Where the carrier must be told to send receipts and inbound texts. */
  callbackUrl?(carrierId: string): string;
  /** A queue of its own, if only the worker that holds its connection can send. */
  queueOf?(carrierId: string): string;
  /** Equal for two carriers that sign in to one account. It includes the secret, so that nobody can claim another's. */
  accountOf?(config: Config): string;
  /** How many texts it takes at once. */
  capacity(carrier: DecryptedCarrier<Config>): number;
  /** The senders that have used up their allowance for now. Their texts are left unread in the lane. */
  heldSenders?(carrier: DecryptedCarrier<Config>): Promise<string[]>;
  /** For a type that stores a session: called just before its `config` changes or it is deleted, and once it is added. */
  resetSession?(tx: Tx, carrierId: string): Promise<AfterCommitWork>;
  send(carrier: DecryptedCarrier<Config>, text: OutboundMessage): Promise<SendOutcome>;
  /** Checks the settings against the carrier without sending. Throws an error that names the cause. */
  test(carrier: DecryptedCarrier<Config>): Promise<{ warning?: string }>;
}
