const SMPP_TIME = /^\d{15}[-+R]$/;
const QUARTER_HOUR_MS = 15 * 60_000;
const MAX_OFFSET_QUARTERS = 56;
const DAY_SECONDS = 86_400;
/** A longer period would need the field for months, whose length SMSCs do not agree on. */
const LONGEST_RELATIVE_SECONDS = 31 * DAY_SECONDS;

/**
 * Parses an SMPP time, `YYMMDDhhmmsstnnp`, or returns undefined if it is not one. `t` is tenths of a second, `nn` is
 * the offset from UTC in quarter hours, and `p` is that offset's sign, or `R` for a time relative to `now`.
 */
export function parseTime(time: string, now: Date): Date | undefined {
  if (!SMPP_TIME.test(time)) return undefined;
  const pair = (offset: number): number => Number(time.slice(offset, offset + 2));
  if (time.endsWith('R')) {
    const date = new Date(now);
    date.setUTCFullYear(
      now.getUTCFullYear() + pair(0),
      now.getUTCMonth() + pair(2),
      now.getUTCDate() + pair(4),
    );
    return new Date(date.getTime() + ((pair(6) * 60 + pair(8)) * 60 + pair(10)) * 1000);
  }
  const tenths = Number(time[12]);
  const local = new Date(
    Date.UTC(2000 + pair(0), pair(2) - 1, pair(4), pair(6), pair(8), pair(10), tenths * 100),
  );
  // Date.UTC turns 30 February into a day in March, which then reads back differently.
  if (!time.startsWith(timeDigits(local)) || pair(13) > MAX_OFFSET_QUARTERS) return undefined;
  return new Date(local.getTime() - pair(13) * QUARTER_HOUR_MS * (time.endsWith('+') ? 1 : -1));
}

/** Formats a date as an absolute SMPP time, in UTC. */
export function formatTime(date: Date): string {
  return `${timeDigits(date)}000+`;
}

/** Formats a period as a relative SMPP time, from a second to 31 days. An SMSC may read all zeros as no limit. */
export function formatRelativeTime(periodMs: number): string {
  const seconds = Math.min(Math.max(Math.round(periodMs / 1000), 1), LONGEST_RELATIVE_SECONDS);
  const days = String(Math.floor(seconds / DAY_SECONDS)).padStart(2, '0');
  const hhmmss = timeDigits(new Date(seconds * 1000)).slice(6);
  return `0000${days}${hhmmss}000R`;
}

/** Formats a date as `YYMMDDhhmmss`, in UTC. */
export function timeDigits(date: Date): string {
  return date.toISOString().slice(2, 19).replace(/\D/g, '');
}
