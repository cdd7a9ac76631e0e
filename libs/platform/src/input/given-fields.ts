/**
 * Drops the undefined fields of an update, so that spreading it over the stored values changes only what the caller
 * sent.
 */
export function givenFields<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Partial<Fields>;
}
