/**
 * The contract between Postern and the code that speaks to one type of carrier. Postern queues, routes, retries and
 * stores. A driver only hands one message to the carrier and says what happened. What the carrier tells us later is
 * reported through `CarrierEvents`. A driver for an HTTP API will find what it needs in `http-helpers/`.
 */
import type { Tx } from '#platform';
import type { DeliveryReceipt } from './carrier-events.js';
import type { Carrier } from './carrier.entity.js';

/** A carrier's row together with its decrypted config, secrets included. Never log it or put it in a reply. */
export type DecryptedCarrier<Config extends object = object> = Carrier & { readonly config: Config };

/** A message as a driver gets it, for one attempt to send. */
export interface OutboundMessage {
  /** Postern's id. If the carrier can return an id of ours in its delivery receipts, give it this one. */
  readonly messageId: string;
  /** The sender: an E.164 number, a short code or an alphanumeric sender name. */
  readonly from: string;
  /** The recipient, in E.164 form. */
  readonly to: string;
  readonly body: string;
  /** How many SMS segments the body takes. */
  readonly segments: number;
  readonly expiresAt: Date;
  /** Whether the sender of the message chose `expiresAt`. Otherwise it only says how long Postern keeps trying. */
  readonly hasOwnExpiry: boolean;
  /** The number of this attempt. It starts at 1, and counts the attempts at all carriers. */
  readonly attempt: number;
  /**
   * Waits until the carrier's throughput limit (`segmentsPerSecond`) allows this many more segments. A driver must
   * call it just before it sends them, or the limit has no effect.
   */
  pace(segments: number): Promise<void>;
}

export interface SendFault {
  /** What went wrong, for people to read. It must never quote the body or a secret. */
  readonly error: string;
  /** The carrier's own error code, if it gave one. */
  readonly code?: string;
}

/** The carrier has taken the message. It becomes `sent`, and a delivery receipt may settle it later. */
interface AcceptedOutcome {
  readonly kind: 'accepted';
  /** The carrier's id for the message, which the API shows. */
  readonly ref: string;
  /**
   * The ids that the delivery receipts will name, one for each part that was submitted by itself. For most HTTP
   * carriers that is `[ref]`. If the carrier gave no id, it holds one empty string.
   */
  readonly refs: readonly string[];
  /** Any delivery receipts that came with the carrier's reply. They are stored together with the acceptance. */
  readonly receipts?: readonly DeliveryReceipt[];
}

/**
 * The message itself is at fault, as with an invalid recipient, so any carrier would refuse it again. It becomes
 * `failed` at once and is not retried. The carrier stays healthy.
 */
interface RejectedOutcome extends SendFault {
  readonly kind: 'rejected';
  /** Whether the reason is that the recipient has opted out. Postern then records the opt-out too. */
  readonly optedOut?: boolean;
  /** Whether the carrier took the first parts of a concatenated message before it refused one. */
  readonly partlySent?: boolean;
}

/**
 * The carrier works, but has refused this one message for now, as when one sender's queue is full. The message moves
 * to the next carrier that can take it or, if there is none, is retried with back-off. The carrier stays healthy.
 */
interface TransientOutcome extends SendFault {
  readonly kind: 'transient';
}

/**
 * The carrier is down, is throttling us or refuses our credentials, and certainly did not take the message. The
 * circuit breaker rests the carrier, and the message moves to the next one or waits.
 */
interface UnavailableOutcome extends SendFault {
  readonly kind: 'unavailable';
  /** How long to rest the carrier, if it asked for a pause. Otherwise the circuit breaker chooses. */
  readonly restMs?: number;
}

/**
 * The carrier may or may not have taken the message, as when the request left and no reply came. The circuit breaker
 * rests the carrier. Its `onUnknownOutcome` setting decides whether the message fails or is sent again, and it is
 * never sent again through another carrier.
 */
interface UnknownOutcome extends SendFault {
  readonly kind: 'unknown';
}

/**
 * The driver did not try to send, as when its connection is about to open. The message stays with this carrier and
 * is offered again after `waitMs`. This counts neither as an attempt nor as a failure of the carrier.
 */
interface DeferredOutcome {
  readonly kind: 'deferred';
  readonly waitMs: number;
}

/** What came of one attempt to send. It decides both what happens to the message and the carrier's health. */
export type SendOutcome =
  | AcceptedOutcome
  | RejectedOutcome
  | TransientOutcome
  | UnavailableOutcome
  | UnknownOutcome
  | DeferredOutcome;

/** Work to do once a transaction has committed. It must not throw, because the change is stored by then. */
export type AfterCommitWork = () => Promise<void>;

/**
 * The Nest provider that speaks to one type of carrier. One instance serves all carriers of the type, so each call is
 * given the carrier. Only `send`, `test` and `capacity` are required. An HTTP driver usually adds `hostOf` and
 * `callbackUrl`.
 */
export interface CarrierDriver<Config extends object = object> {
  /** Makes one attempt, and does not retry. An error that it throws is logged, and counts as an `unknown` outcome. */
  send(carrier: DecryptedCarrier<Config>, message: OutboundMessage): Promise<SendOutcome>;

  /**
   * Checks the config against the carrier without sending a message. If it does not work, this throws an error that
   * names the cause, which the user is shown.
   */
  test(carrier: DecryptedCarrier<Config>): Promise<{ warning?: string }>;

  /** Returns how many messages may be in flight to this carrier at once. */
  capacity(carrier: DecryptedCarrier<Config>): number;

  /**
   * Returns the host that a config makes the driver connect to, and the field that names it. A config whose host the
   * egress guard forbids is then refused when it is saved.
   */
  hostOf?(config: Config): { field: string; host: string } | undefined;

  /** Returns the URL to which the carrier must send delivery receipts and inbound messages. The API shows it. */
  callbackUrl?(carrierId: string): string;

  /**
   * Returns a key that is equal for two carriers that sign in to the same account, so that their tenants share
   * opt-outs. It must include the secret, so that nobody can claim another's account by knowing its name.
   */
  accountOf?(config: Config): string;

  /** Names a job queue for this carrier alone, for a driver where only the worker with the connection can send. */
  queueOf?(carrierId: string): string;

  /** Returns the senders that have reached the carrier's rate limit for now. Their messages stay queued, untouched. */
  heldSenders?(carrier: DecryptedCarrier<Config>): Promise<string[]>;

  /**
   * Lets a driver that stores a session, such as OAuth tokens, replace it. It is called in the transaction, just after
   * a carrier is added, and just before its config changes or it is deleted.
   */
  resetSession?(tx: Tx, carrierId: string): Promise<AfterCommitWork>;
}
