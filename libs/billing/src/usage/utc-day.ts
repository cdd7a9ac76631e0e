/** Returns the day in UTC on which a time falls, as YYYY-MM-DD. */
export const toUtcDay = (time: Date): string => time.toISOString().slice(0, 10);
