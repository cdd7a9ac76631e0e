import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '#platform';
import { canonicalId, SmppSessionError } from '#smpp';
import type { OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import { buildSubmits, type Submit } from './build-submits.js';
import { resolveTlvs } from './custom-tlvs.js';
import type { MonitoredSmppSession } from './monitored-smpp-session.js';
import type { SmppCarrierConnection } from './smpp-carrier-connection.js';
import {
  bindDownFailure,
  failureOfStatus,
  SESSION_ERROR_STATUSES,
  type SubmitFailure,
} from './submit-failures.js';

const MAX_ID_LENGTH = 64;
/** The back-off for a part after the first. It is retried here, because it cannot go to another carrier. */
const LATER_PART_WAITS_MS = [0.25, 0.5, 1, 2, 4, 8].map((seconds) => seconds * SECOND);
const MAX_UNFINISHED = 10_000;
/** SAR has room for more, but the SMSC would then need a longer UDH, which a full part has no room for. */
const REFERENCES = 256;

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
  /** References count up, so that concatenated messages that reach one handset together do not share one. */
  private nextReference = randomInt(REFERENCES);

  async send(connection: SmppCarrierConnection, message: OutboundMessage): Promise<SendOutcome> {
    const { id: carrierId, config } = connection.carrier;
    const tlvs = resolveTlvs(config.tlvs, message.carrierOptions);
    if ('error' in tlvs) return tlvs;

    // After an edit of how texts are cut, the parts that were accepted no longer fit the others.
    const key = [carrierId, message.messageId, config.longTexts ?? 'udh', config.alphabet].join();
    const resumed = this.unfinished.get(key);
    this.unfinished.delete(key);
    const progress = resumed ?? { reference: this.nextReference, ids: [] };
    const { reference, ids } = progress;
    const submits = buildSubmits(config, message, reference, tlvs);
    if (!resumed && submits.length > 1) this.nextReference = (reference + 1) % REFERENCES;

    const submitter = new PartSubmitter(connection, message);
    for (const submit of submits.slice(ids.length)) {
      const result = await (ids.length === 0
        ? submitter.submit(submit)
        : submitter.submitWithRetries(submit));
      if (typeof result === 'string') {
        ids.push(result);
        continue;
      }
      if (result.kind === 'rejected') return { ...result, partlySent: ids.length > 0 };
      if (submits.length === 1 || (ids.length === 0 && result.kind !== 'unknown')) return result;
      this.rememberUnfinished(key, progress);
      return {
        ...result,
        kind: 'unknown',
        error: `${result.error} (part ${ids.length + 1} of ${submits.length})`,
      };
    }
    // Some carriers give an id for one part only, the same id for all, or none.
    const given = ids.filter((id) => id !== '');
    const refs = given.length > 0 ? [...new Set(given.map(canonicalId))] : [''];
    return { kind: 'accepted', ref: given[0] ?? message.messageId, refs };
  }

  private rememberUnfinished(key: string, progress: SendProgress): void {
    const [oldest] = this.unfinished.set(key, progress).keys();
    if (oldest && this.unfinished.size > MAX_UNFINISHED) this.unfinished.delete(oldest);
  }
}

/**
 * Submits the parts of one message. They keep to one bind for as long as it lasts, since a carrier may route each bind
 * differently. Each call resolves with the carrier's id for the part, or with the reason that it was not accepted.
 */
class PartSubmitter {
  private transmitter?: MonitoredSmppSession;

  constructor(
    private readonly connection: SmppCarrierConnection,
    private readonly message: OutboundMessage,
  ) {}

  /** If a bind fails and certainly did not take the part, the part goes to another, once for each bind. */
  async submit({ pdu, segments }: Submit): Promise<string | SubmitFailure> {
    const transmitters = await this.connection.getTransmitters();
    if (transmitters.size === 0) return bindDownFailure(this.connection.lastError);
    for (let triesLeft = transmitters.size - 1; ; triesLeft--) {
      await this.message.pace(segments);
      const transmitter = await transmitters.acquire(this.transmitter);
      if (!transmitter) return bindDownFailure('The bind was lost');
      this.transmitter = transmitter;
      const mayTryAnother = (): boolean => triesLeft > 0 && transmitters.hasOtherThan(transmitter);
      try {
        const { status, id = '' } = await transmitter.submit(pdu);
        if (SESSION_ERROR_STATUSES.includes(status) && mayTryAnother()) continue;
        return failureOfStatus(status) ?? id.slice(0, MAX_ID_LENGTH);
      } catch (error) {
        if (!(error instanceof SmppSessionError)) throw error;
        if (error.written)
          return {
            kind: 'unknown',
            error: error.message,
            isCarrierUp: transmitters.hasOtherThan(transmitter),
          };
        if (!mayTryAnother()) return bindDownFailure(error.message);
      } finally {
        transmitters.release(transmitter);
      }
    }
  }

  async submitWithRetries(submit: Submit): Promise<string | SubmitFailure> {
    for (const waitMs of LATER_PART_WAITS_MS) {
      const result = await this.submit(submit);
      const isSettled = typeof result === 'string' || result.kind === 'rejected' || result.kind === 'unknown';
      if (isSettled || this.connection.isClosed) return result;
      await sleep(waitMs);
    }
    return this.submit(submit);
  }
}
