import type { ReactNode } from 'react';
import { useCaller } from '@/session/caller';

/** The API counts money in micros, which are millionths of a unit of the currency. */
const MICROS_PER_UNIT = 1_000_000;

export const toMicros = (amount: number | string): number => Math.round(Number(amount) * MICROS_PER_UNIT);
export const fromMicros = (micros: number): number => micros / MICROS_PER_UNIT;

export function Money({ micros, isSigned }: { micros: number; isSigned?: boolean }): ReactNode {
  const { currency } = useCaller();
  return fromMicros(micros).toLocaleString('en', {
    style: 'currency',
    currency,
    maximumFractionDigits: 6,
    signDisplay: isSigned ? 'exceptZero' : 'auto',
  });
}
