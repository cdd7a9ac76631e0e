import { setTimeout as sleep } from 'node:timers/promises';

const DAY_MS = 86_400_000;
const MARGIN_MS = 45_000;

/** Waits for the next UTC day if this one is about to end. Caps and daily totals start again at midnight. */
export async function avoidMidnight() {
  const leftMs = DAY_MS - (Date.now() % DAY_MS);
  if (leftMs < MARGIN_MS) await sleep(leftMs + 100);
}
