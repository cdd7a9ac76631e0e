/** The optional parameters (TLVs) that a carrier's config adds to each submit_sm: their rules, and their bytes. */
import { BooleanField, EnumField, Field, PatternField } from '#platform';
import { type Tlv, TlvTag } from '#smpp';
import type { OutboundMessage } from '../../carrier-driver.js';
import { ConfigField } from '../../config/config-field.js';
import type { SubmitFailure } from './submit-failures.js';

const MAX_TAG = 0xffff;
/** Carriers write tags in hex, often with no `0x`. Bare digits are refused, since they could be hex or decimal. */
const TAG_AS_TEXT = /^0[xX][\da-fA-F]{1,4}$/;
const MAX_VALUE_LENGTH = 512;
const OWN_TAGS: readonly number[] = [
  TlvTag.sarReference,
  TlvTag.sarTotal,
  TlvTag.sarSequence,
  TlvTag.messagePayload,
];

interface TlvType {
  /** The end of the error message "... must be ...". */
  readonly expects: string;
  /** Returns undefined if the text is not a value of this type. */
  encode(text: string): Buffer | undefined;
}

function unsignedInteger(bytes: number): TlvType {
  const max = 256 ** bytes - 1;
  return {
    expects: `a whole number from 0 to ${max}`,
    encode(text) {
      if (!/^\d+$/.test(text) || Number(text) > max) return undefined;
      const value = Buffer.alloc(bytes);
      value.writeUIntBE(Number(text), 0, bytes);
      return value;
    },
  };
}

const TLV_TYPES = {
  text: { expects: 'text', encode: (text) => Buffer.from(text) },
  cstring: { expects: 'text', encode: (text) => Buffer.from(`${text}\0`) },
  uint8: unsignedInteger(1),
  uint16: unsignedInteger(2),
  uint32: unsignedInteger(4),
  hex: {
    expects: 'pairs of hex digits',
    encode: (text) => (/^(?:[\da-f]{2})*$/i.test(text) ? Buffer.from(text, 'hex') : undefined),
  },
} satisfies Record<string, TlvType>;

function TlvValueField(
  description: string,
  findConflict: (tlv: CustomTlv) => string | undefined,
): PropertyDecorator {
  return Field(
    {
      schema: { oneOf: [{ type: 'string', maxLength: MAX_VALUE_LENGTH }, { type: 'integer' }] },
      expects: `text of at most ${MAX_VALUE_LENGTH} characters`,
      test: (value) =>
        typeof value === 'string' ? value.length <= MAX_VALUE_LENGTH : Number.isSafeInteger(value),
    },
    { optional: true, description, findConflict },
  );
}

/** One entry of an SMPP carrier's `tlvs`. */
export class CustomTlv {
  @ConfigField({ title: 'Tag' })
  @Field(
    {
      schema: {
        oneOf: [
          { type: 'integer', minimum: 1, maximum: MAX_TAG },
          { type: 'string', pattern: TAG_AS_TEXT.source },
        ],
      },
      expects: `a whole number from 1 to ${MAX_TAG}, or hex text that starts with 0x, such as "0x1400"`,
      test: isTag,
    },
    {
      example: '0x1400',
      findConflict: ({ tag }: CustomTlv) =>
        OWN_TAGS.includes(Number(tag))
          ? `is ${tagName(tag)}, which Postern sets itself: see longTexts`
          : undefined,
    },
  )
  tag!: number | string;

  @ConfigField({ title: 'Fixed value' })
  @TlvValueField('The value for every message.', findValueConflict)
  value?: string | number;

  @ConfigField({ title: 'Or the name of an option' })
  @PatternField(/^[A-Za-z][\w-]{0,39}$/, 'a name that carrierOptions can hold, such as templateId', {
    optional: true,
    description: "The entry of the message's `carrierOptions` that holds the value.",
  })
  option?: string;

  @ConfigField({ title: "The option's default" })
  @TlvValueField('The value for a message that lacks the option.', findDefaultConflict)
  default?: string | number;

  @ConfigField({ title: 'Type' })
  @EnumField(Object.keys(TLV_TYPES), {
    optional: true,
    description: 'How the value is written. The default, `text`, is its UTF-8. `cstring` adds a NUL.',
  })
  type?: keyof typeof TLV_TYPES;

  @ConfigField({ title: 'The option is required' })
  @BooleanField({
    optional: true,
    description:
      'Whether the carrier declines a message that lacks the option. Otherwise the TLV has its `default`, or is left out.',
  })
  required?: boolean;
}

function isTag(value: unknown): boolean {
  const tag = typeof value === 'string' && TAG_AS_TEXT.test(value) ? Number(value) : value;
  return typeof tag === 'number' && Number.isInteger(tag) && tag >= 1 && tag <= MAX_TAG;
}

function tagName(tag: CustomTlv['tag']): string {
  return `0x${Number(tag).toString(16).padStart(4, '0')}`;
}

function findValueConflict({ value, option, type }: CustomTlv): string | undefined {
  if (value === undefined) return option === undefined ? 'is required, unless there is an option' : undefined;
  if (option !== undefined) return 'cannot be given together with an option: for a fallback, use default';
  return findTypeConflict(value, type);
}

function findDefaultConflict({ default: fallback, option, required, type }: CustomTlv): string | undefined {
  if (fallback === undefined) return undefined;
  if (option === undefined) return 'needs an option: for a fixed value, use value';
  if (required) return 'would never be used, because the option is required';
  return findTypeConflict(fallback, type);
}

function findTypeConflict(value: string | number, type: CustomTlv['type'] = 'text'): string | undefined {
  // An unknown type is reported by its own field.
  if (typeof type !== 'string' || !Object.hasOwn(TLV_TYPES, type)) return undefined;
  if (typeof value === 'number' && !type.startsWith('uint'))
    return 'must be in quotes, unless type is uint8, uint16 or uint32';
  return TLV_TYPES[type].encode(String(value)) ? undefined : `must be ${TLV_TYPES[type].expects}`;
}

export function findRepeatedTag({ tlvs = [] }: { tlvs?: CustomTlv[] }): string | undefined {
  const names = tlvs.filter(({ tag }) => isTag(tag)).map(({ tag }) => tagName(tag));
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  return repeated && `has the tag ${repeated} twice`;
}

/** Returns the TLVs of one message, or declines it if its options do not suit them. An empty option counts as none. */
export function resolveTlvs(
  configured: readonly CustomTlv[] | undefined,
  options: OutboundMessage['carrierOptions'],
): Tlv[] | SubmitFailure {
  const tlvs: Tlv[] = [];
  for (const { tag, value: fixed, option = '', default: fallback, type = 'text', required } of configured ??
    []) {
    const given = options && Object.hasOwn(options, option) ? options[option] : undefined;
    const chosen = fixed ?? (given === undefined || given === '' ? fallback : given);
    if (chosen === undefined) {
      if (!required) continue;
      return {
        kind: 'declined',
        code: 'missing_carrier_option',
        error: `The carrier needs carrierOptions.${option}`,
      };
    }
    const value = TLV_TYPES[type].encode(String(chosen));
    if (!value) {
      const error = `carrierOptions.${option} must be ${TLV_TYPES[type].expects}`;
      return { kind: 'declined', code: 'invalid_carrier_option', error };
    }
    tlvs.push({ tag: Number(tag), value });
  }
  return tlvs;
}
