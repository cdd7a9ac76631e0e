import type { Limits } from '#access';
import type { ActingApp } from '#apps';
import { DomainError, ExtensionPoint, type Tx } from '#platform';

/** Something that is accepted or refused as a whole: one message, or one batch. */
export interface AcceptanceRequest extends ActingApp {
  /** The id of the message, or of the batch. */
  readonly id: string;
  /** How many messages a batch holds. It is absent for a single message. */
  readonly batchSize?: number;
  readonly keyId: string | null;
  readonly limits: Limits;
  /** What it costs, in millionths of the currency. It is null if no prepaid tenant pays for it. */
  readonly cost: number | null;
}

/** The counters that a gate has locked for one transaction. They are changed in memory, and then saved once. */
export interface QuotaCounter {
  /** Returns the error to refuse the request with, if too little is left for it. */
  findRefusal(request: AcceptanceRequest): DomainError | undefined;
  /** Counts the request against the quota. It is called only if no gate refused the request. */
  take(request: AcceptanceRequest): void;
  /** Writes what was taken. The messages have been stored by now, so their ids are final. */
  save(): Promise<void>;
}

/** A quota that a message uses up when it is accepted, such as a key's daily cap or a prepaid balance. */
export interface AcceptanceGate {
  /** A message that no gate applies to is stored with no transaction and no lock, which is much cheaper. */
  appliesTo(request: Pick<AcceptanceRequest, 'limits' | 'payerId'>): boolean;
  /** Locks and reads the counters that the requests would use. */
  open(tx: Tx, requests: readonly AcceptanceRequest[]): Promise<QuotaCounter>;
}

/** Its providers are listed, in order, in `libs/extensions/src/extensions.ts`. */
export const ACCEPTANCE_GATES = new ExtensionPoint<AcceptanceGate>('AcceptanceGate');
