/**
 * Carries lines of any length over `pg_notify`, whose payloads must be under 8,000 bytes. The notifications
 * of a transaction arrive together and in order, so a line may be cut anywhere and continue in the next
 * payload.
 */

export const EVENTS_CHANNEL = 'postern_events';

/** Encoding into this buffer shows how much of a string fits in one payload. The bytes are not used. */
const payloadBuffer = new Uint8Array(7900);
const encoder = new TextEncoder();
let serial = 0;

/**
 * Packs lines into payloads. Each payload starts with a serial number, because PostgreSQL drops a
 * notification that is identical to an earlier one in the same transaction.
 */
export function toNotifyPayloads(lines: readonly string[]): string[] {
  const payloads: string[] = [];
  for (let rest = lines.map((line) => `${line}\n`).join(''); rest !== '';) {
    const { read } = encoder.encodeInto(rest, payloadBuffer);
    payloads.push(`${serial++} ${rest.slice(0, read)}`);
    rest = rest.slice(read);
  }
  return payloads;
}

/** Returns a listener that joins payloads together again, and calls `onLine` with each complete line. */
export function createLineReader(onLine: (line: string) => void): (payload: string) => void {
  let unfinished = '';
  return (payload) => {
    const lines = (unfinished + payload.slice(payload.indexOf(' ') + 1)).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) onLine(line);
  };
}
