import { Any, type FindOperator } from 'typeorm';
import { isCountry, partiesMatching, toE164, toSender } from '#phone';
import { Field, type FieldOptions } from './fields.js';

const EXAMPLE = { type: String, example: '+15551234567' };
const LONGEST_SEARCH = 64;

function addressField(parse: typeof toE164, expects: string, options: FieldOptions): PropertyDecorator {
  const test = (value: unknown): boolean => typeof value === 'string' && parse(value) !== undefined;
  return Field({ schema: EXAMPLE, expects, parse, test }, options);
}

/** Declares a phone number, which is normalised to E.164. */
export function PhoneField(options: FieldOptions = {}): PropertyDecorator {
  return addressField(toE164, 'a valid E.164 phone number', options);
}

/** Declares a sender: a phone number, a short code or an alphanumeric sender ID. */
export function SenderField(options: FieldOptions = {}): PropertyDecorator {
  return addressField(
    toSender,
    'an E.164 phone number, a short code, or a name of up to 11 characters',
    options,
  );
}

export function CountryField(options: FieldOptions): PropertyDecorator {
  return Field(
    {
      schema: { type: String, example: 'US' },
      expects: 'a two-letter country code, such as US or GB',
      parse: (text) => text.trim().toUpperCase(),
      test: isCountry,
    },
    options,
  );
}

/**
 * Declares a filter on a phone number or sender, written as a person would write it. `matchingAddress` turns its
 * value into a condition.
 */
export function AddressFilterField(description: string): PropertyDecorator {
  const test = (value: unknown): boolean => typeof value === 'string' && value.length <= LONGEST_SEARCH;
  return Field(
    { schema: EXAMPLE, expects: 'a phone number or sender name', test },
    { description: `${description} A number with no + is looked for in every country.`, optional: true },
  );
}

/** Builds a TypeORM condition that matches every stored number or sender that the search could mean. */
export function matchingAddress(search: string | undefined): FindOperator<string> | undefined {
  return search === undefined ? undefined : Any(partiesMatching(search));
}
