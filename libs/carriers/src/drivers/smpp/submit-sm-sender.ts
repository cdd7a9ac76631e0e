import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { DAY, SECOND } from '#platform';
import { canonicalId, formatTime, type ShortMessage, SmppSessionError, splitText, toAddress } from '#smpp';
import type { OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import type { SmppCarrierConnection } from './smpp-carrier-connection.js';
import { bindDownFailure, failureOfStatus, type SubmitFailure } from './submit-failures.js';

/** The value of registered_delivery that asks for a receipt of the final outcome, success or failure. */
const FINAL_RECEIPT = 1;
const MAX_ID_LENGTH = 64;
/** Some carriers refuse a validity period beyond their own longest. */
const LONGEST_VALIDITY_MS = 2 * DAY;
/** The back-off for a part after the first. It is retried here, because it cannot go to another carrier. */
const LATER_PART_WAITS_MS = [0.25, 0.5, 1, 2, 4, 8].map((seconds) => seconds * SECOND);
const MAX_UNFINISHED = 10_000;

/** How far the sending of a concatenated message has come. */
interface SendProgress {
  /** The number that all its parts carry, by which the handset joins them. */
  readonly reference: number;
  /** The carrier's ids for the parts that it has accepted. */
  readonly ids: string[];
}

/**
 * Sends a message as submit_sm PDUs, one for each part, in order. If a concatenated message breaks off, its progress is
 * kept in memory, so that the next attempt does not repeat a part that the carrier has accepted.
 */
export class SubmitSmSender {
  /** The concatenated messages whose last attempt broke off, oldest first. */
  private readonly unfinished = new Map<string, SendProgress>();
  private reference = randomInt(256);

  async send(connection: SmppCarrierConnection, message: OutboundMessage): Promise<SendOutcome> {
    const { id: carrierId, config } = connection.carrier;
    const key = carrierId + message.messageId;
    const progress = this.unfinished.get(key) ?? { reference: this.nextReference(message), ids: [] };
    this.unfinished.delete(key);
    const { reference, ids } = progress;
    const segments = splitText(message.body, reference, config.alphabet);

    for (const segment of segments.slice(ids.length)) {
      const pdu = toSubmitSm(message, segment);
      const result = await (ids.length === 0 ? submitPart : submitPartWithRetries)(connection, message, pdu);
      if (typeof result === 'string') {
        ids.push(result);
        continue;
      }
      if (result.kind === 'rejected') return { ...result, partlySent: ids.length > 0 };
      if (segments.length === 1 || (ids.length === 0 && result.kind !== 'unknown')) return result;
      this.rememberUnfinished(key, progress);
      return {
        ...result,
        kind: 'unknown',
        error: `${result.error} (part ${ids.length + 1} of ${segments.length})`,
      };
    }
    // Some carriers give an id for one part only, the same id for all, or none.
    const given = ids.filter((id) => id !== '');
    const refs = given.length > 0 ? [...new Set(given.map(canonicalId))] : [''];
    return { kind: 'accepted', ref: given[0] ?? message.messageId, refs };
  }

  /** Counts references up, so that concatenated messages that reach one handset together do not share one. */
  private nextReference({ segments }: OutboundMessage): number {
    if (segments > 1) this.reference = (this.reference + 1) % 256;
    return this.reference;
  }

  private rememberUnfinished(key: string, progress: SendProgress): void {
    const [oldest] = this.unfinished.set(key, progress).keys();
    if (oldest && this.unfinished.size > MAX_UNFINISHED) this.unfinished.delete(oldest);
  }
}

function toSubmitSm(
  { from, to, expiresAt, hasOwnExpiry }: OutboundMessage,
  { esmClass, dataCoding, userData }: Pick<ShortMessage, 'esmClass' | 'dataCoding' | 'userData'>,
): ShortMessage {
  // Some carriers refuse any validity period, so there is one only if the sender asked for it.
  const hasValidity = hasOwnExpiry && expiresAt.getTime() - Date.now() <= LONGEST_VALIDITY_MS;
  return {
    source: toAddress(from),
    destination: toAddress(to),
    registeredDelivery: FINAL_RECEIPT,
    esmClass,
    dataCoding,
    userData,
    validityPeriod: hasValidity ? formatTime(expiresAt) : '',
  };
}

/** Submits one part. Resolves with the carrier's id for it, or with the reason that it was not accepted. */
async function submitPart(
  connection: SmppCarrierConnection,
  message: OutboundMessage,
  pdu: ShortMessage,
): Promise<string | SubmitFailure> {
  const transmitter = await connection.getTransmitter();
  if (!transmitter) return bindDownFailure(connection.lastError);
  await message.pace(1);
  try {
    const { status, id = '' } = await transmitter.submit(pdu);
    return failureOfStatus(status) ?? id.slice(0, MAX_ID_LENGTH);
  } catch (error) {
    if (!(error instanceof SmppSessionError)) throw error;
    return error.written ? { kind: 'unknown', error: error.message } : bindDownFailure(error.message);
  }
}

async function submitPartWithRetries(
  connection: SmppCarrierConnection,
  message: OutboundMessage,
  pdu: ShortMessage,
): Promise<string | SubmitFailure> {
  for (const waitMs of LATER_PART_WAITS_MS) {
    const result = await submitPart(connection, message, pdu);
    const isSettled = typeof result === 'string' || result.kind === 'rejected' || result.kind === 'unknown';
    if (isSettled || connection.isClosed) return result;
    await sleep(waitMs);
  }
  return submitPart(connection, message, pdu);
}
