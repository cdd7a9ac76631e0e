import { MINUTE } from '#platform';
import type { OutboundMessage } from '../../../carrier-driver.js';
import type { RingCentralSender, UnfinishedText } from './ringcentral-sender.entity.js';

const CALLS_PER_MINUTE = 40;

type Stored = Pick<RingCentralSender, 'calls' | 'unfinished'>;

/** What one number has used of its user's allowance, and the parts that it must not send twice. */
export class RingCentralSenderLog {
  private readonly calls: number[];
  private readonly othersCalls: number[];
  private unfinished: UnfinishedText[];

  /** `others` are the logs of the same user's other numbers. */
  constructor(stored: Stored | undefined, others: readonly Stored[]) {
    const isRecent = (at: number): boolean => at > Date.now() - MINUTE;
    this.calls = stored?.calls.filter(isRecent) ?? [];
    this.othersCalls = others.flatMap(({ calls }) => calls.filter(isRecent));
    this.unfinished = stored?.unfinished.filter(({ expiresAt }) => expiresAt > Date.now()) ?? [];
  }

  /** When the user will have room for so many more calls. */
  roomAt(count: number): number {
    const all = [...this.calls, ...this.othersCalls].sort((a, b) => a - b);
    const mustAge = all[all.length + count - CALLS_PER_MINUTE - 1];
    return mustAge === undefined ? 0 : mustAge + MINUTE;
  }

  countCall(): void {
    this.calls.push(Date.now());
  }

  /** The ids of the parts that earlier tries sent. */
  sentOf({ messageId }: OutboundMessage): string[] {
    return [...(this.unfinished.find((text) => text.messageId === messageId)?.refs ?? [])];
  }

  /** With no ids, the text is forgotten. */
  noteUnfinished({ messageId, expiresAt }: OutboundMessage, refs: readonly string[]): void {
    this.unfinished = this.unfinished.filter((text) => text.messageId !== messageId);
    if (refs.length > 0) this.unfinished.push({ messageId, refs: [...refs], expiresAt: expiresAt.getTime() });
  }

  toRow(heldUntil: number): Pick<RingCentralSender, 'calls' | 'unfinished' | 'heldUntil'> {
    return { calls: this.calls, unfinished: this.unfinished, heldUntil: new Date(heldUntil) };
  }
}
