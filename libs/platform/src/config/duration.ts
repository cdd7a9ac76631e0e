export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const UNITS: Record<string, number> = { ms: 1, s: SECOND, m: MINUTE, h: HOUR, d: DAY };

/**
 * Converts `250ms`, `5s`, `30m`, `2h` or `7d` to milliseconds. Returns undefined for anything else, or for more than
 * a hundred years.
 */
export function parseDuration(text: string): number | undefined {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)\s*(ms|s|m|h|d)$/i.exec(text.trim()) ?? [];
  const milliseconds = Math.round(Number(amount) * (UNITS[unit.toLowerCase()] ?? NaN));
  return milliseconds <= 36_500 * DAY ? milliseconds : undefined;
}
