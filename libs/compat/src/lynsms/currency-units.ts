/** LynSMS writes money in whole units of the currency (0.0079), where Postern counts millionths (7900). */
export const toCurrencyUnits = (millionths: number | null): number | null =>
  millionths === null ? null : millionths / 1e6;
