/**
 * Lines of text over `pg_notify`, whose payloads must be under 8,000 bytes. A transaction's notifications
 * arrive together and in order, so a line may be cut anywhere and continue in the next one.
 */
export const EVENTS_CHANNEL = 'postern_events';

const payloadBuffer = new Uint8Array(7900);
const encoder = new TextEncoder();
let serial = 0;

/** Each payload starts with a number, since PostgreSQL drops one that repeats another in its transaction. */
export function toNotifyPayloads(lines: readonly string[]): string[] {
  const payloads: string[] = [];
  for (let rest = lines.map((line) => `${line}\n`).join(''); rest !== '';) {
    const { read } = encoder.encodeInto(rest, payloadBuffer);
    payloads.push(`${serial++} ${rest.slice(0, read)}`);
    rest = rest.slice(read);
  }
  return payloads;
}

/** Returns a listener for payloads that calls back with each whole line. */
export function createLineReader(onLine: (line: string) => void): (payload: string) => void {
  let unfinished = '';
  return (payload) => {
    const lines = (unfinished + payload.slice(payload.indexOf(' ') + 1)).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) onLine(line);
  };
}
