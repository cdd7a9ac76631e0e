/** How Twilio writes dates and money. Its SDKs parse exactly these forms, and some turn any other into null. */
const ISO_CURRENCIES = new Set(Intl.supportedValuesOf('currency'));

export const EXAMPLE_DATE = 'Sun, 01 Mar 2026 09:30:00 +0000';

/** The form of the 2010 API. */
export function toRfc2822(time: Date): string {
  return time.toUTCString().replace('GMT', '+0000');
}

/** The form of the newer APIs. */
export function toIsoSeconds(time: Date): string {
  return time.toISOString().replace(/\.\d+Z$/, 'Z');
}

/** Writes millionths of the currency with at least `decimals` decimals, and with more only if they are needed. */
export function toAmount(millionths: number, decimals: number): string {
  const digits = String(Math.abs(millionths)).padStart(7, '0');
  const fraction = digits.slice(-6).replace(/0+$/, '').padEnd(decimals, '0');
  return `${millionths < 0 ? '-' : ''}${digits.slice(0, -6)}.${fraction}`;
}

/** Java's SDK throws on a currency that ISO 4217 does not list, and takes null. */
export function toCurrencyCode(currency: string): string | null {
  return ISO_CURRENCIES.has(currency) ? currency : null;
}
