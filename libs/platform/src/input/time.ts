const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-]\d\d:?\d\d)$/i;

function isCalendarDay(day: string): boolean {
  const time = Date.parse(day);
  return day >= '1970' && day < '9999' && !Number.isNaN(time) && new Date(time).toISOString().startsWith(day);
}

/** Parses an ISO 8601 time that has a time zone. `Date` alone would guess a missing zone, and accept 30 February. */
export function parseTime(text: string): Date | undefined {
  const [, day] = ISO_TIME.exec(text) ?? [];
  const time = new Date(text);
  return day && isCalendarDay(day) && !Number.isNaN(time.getTime()) ? time : undefined;
}

/** Tells whether a time was refused only for want of a time zone, so that the error can say so. */
export function lacksZone(text: string): boolean {
  return parseTime(`${text}Z`) !== undefined || parseTime(`${text}T00:00Z`) !== undefined;
}

/** Parses one end of an inclusive range. A bare day stands for its first or last moment in UTC. */
export function parseBound(text: string, end: 'start' | 'end'): Date | undefined {
  // An offset's plus sign arrives as a space when a query is not encoded.
  const time = parseTime(text.replace(/ (\d\d:?\d\d)$/, '+$1')) ?? parseTime(text);
  return time ?? parseTime(`${text}T${end === 'start' ? '00:00:00.000' : '23:59:59.999'}Z`);
}
