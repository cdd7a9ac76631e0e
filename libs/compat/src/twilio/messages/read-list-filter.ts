import type { MessageFilterDto } from '#messages';
import { DAY, parseBound, SECOND } from '#platform';
import { INVALID_PARAMETER, TwilioError } from '../twilio-error.js';
import type { TwilioParameters } from '../twilio-parameters.js';
import { parseUtcTime } from './read-create-request.js';

const LONGEST_ADDRESS = 64;

/** The operator of a date filter is a part of its name. */
export const LIST_FILTERS = {
  To: 'The recipient.',
  From: 'The sender.',
  DateSent: 'The day in UTC on which it was created.',
  'DateSent>': 'Created on or after this day or time.',
  'DateSent<': 'Created on or before this day or time.',
};

export function readListFilter(parameters: TwilioParameters): MessageFilterDto {
  // The SDKs write a whole time even for the filter that means a day.
  const day = readTime(parameters, 'DateSent', 'start');
  const dayStart = day === undefined ? undefined : day - (day % DAY);
  const before = readTime(parameters, 'DateSent<', 'end');
  const start = Math.max(dayStart ?? -Infinity, readTime(parameters, 'DateSent>', 'start') ?? -Infinity);
  const end = Math.min(
    dayStart === undefined ? Infinity : dayStart + DAY - 1,
    // Twilio's times are whole seconds, so an inclusive bound covers all of its second.
    before === undefined ? Infinity : before - (before % SECOND) + SECOND - 1,
  );
  return {
    to: readAddress(parameters, 'To'),
    from: readAddress(parameters, 'From'),
    startDate: Number.isFinite(start) ? new Date(start) : undefined,
    endDate: Number.isFinite(end) ? new Date(end) : undefined,
  };
}

function readAddress(parameters: TwilioParameters, name: string): string | undefined {
  const address = parameters.get(name);
  if (address === undefined || address.length <= LONGEST_ADDRESS) return address;
  throw new TwilioError(INVALID_PARAMETER, `${name} must be a phone number or a sender name`);
}

function readTime(parameters: TwilioParameters, name: string, end: 'start' | 'end'): number | undefined {
  const written = parameters.get(name);
  if (written === undefined) return undefined;
  const time = parseBound(written, end) ?? parseUtcTime(written);
  if (!time)
    throw new TwilioError(INVALID_PARAMETER, `${name} must be a day or an ISO 8601 time, such as 2030-01-31`);
  return time.getTime();
}
