const countFormat = new Intl.NumberFormat('en');
const percentFormat = new Intl.NumberFormat('en', { style: 'percent', maximumFractionDigits: 1 });

const UNITS = [
  ['year', 31_536_000],
  ['month', 2_592_000],
  ['day', 86_400],
  ['hour', 3_600],
  ['minute', 60],
  ['second', 1],
] as const;

export const formatCount = (count: number): string => countFormat.format(count);

export const formatPercent = (fraction: number): string => percentFormat.format(fraction);

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** Formats a duration in its largest unit only, such as `3 hours`. */
export function formatDuration(seconds: number): string {
  // The 2% margin lets a day-long period that began a moment ago read "1 day", and not a count of hours.
  const [unit, size] = UNITS.find(([, length]) => seconds >= length * 0.98) ?? ['second', 1];
  return plural(Math.round(seconds / size), unit);
}

export const sentenceCase = (word: string): string =>
  word.charAt(0).toUpperCase() + word.slice(1).replaceAll('_', ' ');
