import { MINUTE } from '#platform';
import type { OutboundMessage } from '../../../carrier-driver.js';
import type { RingCentralSender, PartlySentMessage } from './ringcentral-sender.entity.js';

const CALLS_PER_MINUTE = 40;

type StoredLog = Pick<RingCentralSender, 'calls' | 'unfinished'>;

/** What one number has used of its user's allowance, and the parts that it must not send twice. */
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

  /** When the user will have room for so many more calls. */
  nextRoomAt(count: number): number {
    const all = [...this.calls, ...this.othersCalls].sort((a, b) => a - b);
    const mustExpire = all[all.length + count - CALLS_PER_MINUTE - 1];
    return mustExpire === undefined ? 0 : mustExpire + MINUTE;
  }

  countCall(): void {
    this.calls.push(Date.now());
  }

  /** The ids of the parts that earlier tries sent. */
  refsOfSentParts({ messageId }: OutboundMessage): string[] {
    return [...(this.unfinished.find((message) => message.messageId === messageId)?.refs ?? [])];
  }

  /** With no ids, the text is forgotten. */
  recordSentParts({ messageId, expiresAt }: OutboundMessage, refs: readonly string[]): void {
    this.unfinished = this.unfinished.filter((message) => message.messageId !== messageId);
    if (refs.length > 0) this.unfinished.push({ messageId, refs: [...refs], expiresAt: expiresAt.getTime() });
  }

  toRow(heldUntil: number): Pick<RingCentralSender, 'calls' | 'unfinished' | 'heldUntil'> {
    return { calls: this.calls, unfinished: this.unfinished, heldUntil: new Date(heldUntil) };
  }
}
