/**
 * The contract between Postern and the code that speaks to one type of carrier. Postern queues, routes, retries and
 * stores. A driver only hands one message to the carrier and says what happened. What the carrier tells us later is
 * reported through `CarrierEvents`. A driver for an HTTP API will find what it needs in `http-helpers/`.
 */
import type { Tx } from '#platform';
import type { DeliveryReceipt } from './carrier-events.js';
import type { Carrier } from './carrier.entity.js';
import type { CallbackReport, CallbackRequest } from './callbacks/callback-request.js';

/** A carrier's row together with its decrypted config, secrets included. Never log it or put it in a reply. */
export type DecryptedCarrier<Config extends object = object> = Carrier & { readonly config: Config };

/** A message as a driver gets it, for one attempt to send. */
export interface OutboundMessage {
  /** Postern's id. If the carrier can return an id of ours in its delivery receipts, give it this one. */
  readonly messageId: string;
  readonly tenantId: string;
  /** The bulk request that it came in, all of whose messages have the same `mediaUrls`. */
  readonly batchId: string | null;
  /** The sender: an E.164 number, a short code or an alphanumeric sender name. */
  readonly from: string;
  /** The recipient, in E.164 form. */
  readonly to: string;
  /** It is empty only in a message with media. */
  readonly body: string;
  /** The files of an MMS. It is null for an SMS, and is never empty. */
  readonly mediaUrls: readonly string[] | null;
  /** Whether it is a flash message (class 0). */
  readonly flash: boolean | null;
  /** The sender's values for a carrier's config to refer to, such as the id of a registered template. */
  readonly carrierOptions: Readonly<Record<string, string>> | null;
  /** How many SMS segments the body takes. An MMS counts as one. */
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
 * This carrier will not take this message, though another might: it does not know the sender, say, or does not serve
 * the country. The message moves to a carrier that has not declined it, and fails if there is none. The carrier stays
 * healthy, so that its other messages go on.
 */
interface DeclinedOutcome extends SendFault {
  readonly kind: 'declined';
}

/**
 * The carrier works, but has refused this one message for now, as when one sender's queue is full. The message moves
 * to the next carrier that can take it or, if there is none, is retried with back-off. The carrier stays healthy.
 */
interface TransientOutcome extends SendFault {
  readonly kind: 'transient';
  /** Set if the cause could as well be the account or the config. A run of such refusals rests the carrier. */
  readonly mayBeCarrierFault?: boolean;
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
  /**
   * How long to wait at least before sending it again. Set it if the carrier's receipts name our id, because one that
   * comes meanwhile proves that the message was taken.
   */
  readonly receiptWaitMs?: number;
  /** Set if only one of several connections failed. The carrier is then not rested, since the others still work. */
  readonly isCarrierUp?: boolean;
  /** Set if every try would end the same way, as with a reply that the config cannot read. The message then fails. */
  readonly wouldRepeat?: boolean;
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
  | DeclinedOutcome
  | TransientOutcome
  | UnavailableOutcome
  | UnknownOutcome
  | DeferredOutcome;

/** A host, and the field of `config` that names it. */
export interface ConfiguredHost {
  readonly field: string;
  readonly host: string;
}

/** A message that is only shown, and never sent. */
export type SampleMessage = Pick<
  OutboundMessage,
  'messageId' | 'from' | 'to' | 'body' | 'flash' | 'carrierOptions'
>;

/** The request that a driver would make for a message, with every secret masked. */
export interface RequestPreview {
  readonly request: {
    readonly method: string;
    readonly url: string;
    readonly headers: Readonly<Record<string, string>>;
    readonly body?: string;
  };
  /** What looks wrong with the config, though it is valid. */
  readonly warnings: string[];
}

/** Work to do once a transaction has committed. It must not throw, because the change is stored by then. */
export type AfterCommitWork = () => Promise<void>;

/**
 * The Nest provider that speaks to one type of carrier. One instance serves all carriers of the type, so each call is
 * given the carrier. Only `send`, `test` and `capacity` are required. An HTTP driver usually adds `hostOf` and
 * `readCallback`.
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
   * Moves any credential that a request's `config` has in a field that replies show into a secret field. It is given the
   * fields as they came, before they are validated.
   */
  hideCredentials?(given: Record<string, unknown>): Record<string, unknown>;

  /**
   * Checks the rules that span several fields of a config, each of which is valid by itself. It throws an
   * `InvalidInputError` that names the field at fault, such as `config.url`.
   */
  checkConfig?(config: Config): void;

  /** Returns false for a config that only receives, whose carrier then gets no messages. It is asked when a config is saved. */
  canSend?(config: Config): boolean;

  /** Shows what `send` would ask of the carrier. It throws an `InvalidInputError` for a message that it would decline. */
  preview?(carrier: Pick<DecryptedCarrier<Config>, 'id' | 'config'>, message: SampleMessage): RequestPreview;

  /**
   * Returns the host, or the hosts, that a config makes the driver connect to. A config with a host that the egress guard
   * forbids is then refused when it is saved.
   */
  hostOf?(config: Config): ConfiguredHost | ConfiguredHost[] | undefined;

  /**
   * Reads a request to the carrier's callback URL, whose secret token has been checked (see `CallbackUrlService`). It
   * throws a `ForbiddenError` for a wrong signature. Postern stores what it reports, and only then answers the carrier.
   */
  readCallback?(
    carrier: DecryptedCarrier<Config>,
    request: CallbackRequest,
  ): CallbackReport | Promise<CallbackReport>;

  /** Returns the callback URL of a driver that has a route of its own in place of `readCallback`. The API shows it. */
  callbackUrl?(carrierId: string): string;

  /**
   * Returns the headers with which to fetch a file of an inbound MMS. It is asked again after each redirect, and must
   * give credentials only for the carrier's own hosts.
   */
  mediaHeaders?(carrier: DecryptedCarrier<Config>, url: URL): Promise<Record<string, string>>;

  /**
   * Returns a key that is equal for two carriers that sign in to the same account, so that their tenants share
   * opt-outs. It must include the secret, so that nobody can claim another's account by knowing its name. An account
   * with several addresses has a key for each, and one in common is enough.
   */
  accountOf?(config: Config): string | string[];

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
