import { MINUTE } from '#platform';
import type { OutboundMessage } from '../../../carrier-driver.js';
import type { PartlySentMessage, RingCentralSender } from './ringcentral-sender.entity.js';

const CALLS_PER_MINUTE = 40;

type StoredLog = Pick<RingCentralSender, 'calls' | 'unfinished'>;

/**
 * One number's recent calls, which count against its user's rate limit, and the parts that it has sent of unfinished
 * messages, which a retry must not send again. `RingCentralSenderLogsService` loads and saves it.
 */
export class RingCentralSenderLog {
  private readonly calls: number[];
  private readonly othersCalls: number[];
  private unfinished: PartlySentMessage[];

  /** `others` are the logs of the same user's other numbers. */
  constructor(stored: StoredLog | undefined, others: readonly StoredLog[]) {
    const isRecent = (at: number): boolean => at > Date.now() - MINUTE;
    this.calls = stored?.calls.filter(isRecent) ?? [];
    this.othersCalls = others.flatMap(({ calls }) => calls.filter(isRecent));
    this.unfinished = stored?.unfinished.filter(({ expiresAt }) => expiresAt > Date.now()) ?? [];
  }

  /** Returns when the rate limit will allow `count` more calls, in ms since the epoch, or 0 if it does now. */
  nextRoomAt(count: number): number {
    const all = [...this.calls, ...this.othersCalls].sort((a, b) => a - b);
    const mustExpire = all[all.length + count - CALLS_PER_MINUTE - 1];
    return mustExpire === undefined ? 0 : mustExpire + MINUTE;
  }

  countCall(): void {
    this.calls.push(Date.now());
  }

  /** Returns RingCentral's ids for the parts of this message that earlier attempts sent. */
  refsOfSentParts({ messageId }: OutboundMessage): string[] {
    return [...(this.unfinished.find((message) => message.messageId === messageId)?.refs ?? [])];
  }

  /** Records the ids of the parts that were sent so far. An empty list forgets the message. */
  recordSentParts({ messageId, expiresAt }: OutboundMessage, refs: readonly string[]): void {
    this.unfinished = this.unfinished.filter((message) => message.messageId !== messageId);
    if (refs.length > 0) this.unfinished.push({ messageId, refs: [...refs], expiresAt: expiresAt.getTime() });
  }

  toRow(heldUntil: number): Pick<RingCentralSender, 'calls' | 'unfinished' | 'heldUntil'> {
    return { calls: this.calls, unfinished: this.unfinished, heldUntil: new Date(heldUntil) };
  }
}
