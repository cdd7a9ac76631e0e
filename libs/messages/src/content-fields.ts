/** The fields of a request to send that only some carriers can honour. Single and bulk requests share them. */
import { Field, isPlainObject } from '#platform';

const OPTIONS = { count: 10, name: /^[A-Za-z][\w-]{0,39}$/, valueLength: 256 };

export const FLASH_DESCRIPTION =
  'Shows it at once, without storing it (class 0). With no carrier that can, it fails as `flash_not_supported`.';

function isCarrierOptions(value: unknown): boolean {
  const entries = isPlainObject(value) ? Object.entries(value) : undefined;
  const isValid = ([name, text]: [string, unknown]): boolean =>
    OPTIONS.name.test(name) && typeof text === 'string' && text.length <= OPTIONS.valueLength;
  return entries !== undefined && entries.length <= OPTIONS.count && entries.every(isValid);
}

export const CarrierOptionsField = (): PropertyDecorator =>
  Field(
    {
      schema: {
        type: 'object',
        additionalProperties: { type: 'string', maxLength: OPTIONS.valueLength },
        maxProperties: OPTIONS.count,
        example: { templateId: '1107160000000012345' },
      } as object,
      expects: `an object of at most ${OPTIONS.count} strings of up to ${OPTIONS.valueLength} characters, whose names start with a letter and hold only letters, digits, _ and -`,
      test: isCarrierOptions,
    },
    {
      optional: true,
      nullable: true,
      description:
        "Values that a carrier's config can refer to: an SMPP carrier's `tlvs`, an HTTP carrier's templates.",
    },
  );
