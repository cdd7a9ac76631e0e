import { X509Certificate } from 'node:crypto';
import { BooleanField, EnumField, Field, IntegerField, PatternField } from '#platform';
import { DEFAULT_ALPHABETS, type DefaultAlphabet, RECEIPT_ID_FORMS, type ReceiptIdForm } from '#smpp';
import type { DecryptedCarrier } from '../../carrier-driver.js';
import { ConfigField } from '../../config/config-field.js';

const BIND_MODES = ['transceiver', 'pair'] as const;
export const PART_RECEIPT_SECONDS = 20;
const OPTIONAL = { optional: true };

/** Carriers often hand out longer credentials than SMPP allows, so the specification's limits are not enforced. */
const AsciiField = (min: number, options = {}): PropertyDecorator =>
  PatternField(new RegExp(`^[ -~]{${min},64}$`), `${min}-64 printable ASCII characters`, options);

function isCertificate(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(new X509Certificate(value));
  } catch {
    return false;
  }
}

/** Each default is an initializer, so it is stored with the rest, and a carrier shows the settings that are in force. */
export class SmppConfig {
  @ConfigField({ title: 'Host', isAddress: true })
  @PatternField(
    /^(?:[\w.-]{1,253}|[\da-fA-F.]*:[\da-fA-F.]*:[\da-fA-F:.]{1,40})$/,
    'a host name or IP address, with no port',
    {},
  )
  host!: string;

  @ConfigField({ title: 'Port', suggested: 2775, isAddress: true })
  @IntegerField({ min: 1, max: 65_535 })
  port!: number;

  @ConfigField({ title: 'System id' })
  @AsciiField(1)
  systemId!: string;

  @ConfigField({ title: 'Password' })
  @AsciiField(0)
  password!: string;

  @ConfigField({ title: 'System type', isAdvanced: true, isLast: true })
  @AsciiField(0, OPTIONAL)
  systemType = '';

  @ConfigField({ title: 'Use TLS', isAddress: true })
  @BooleanField(OPTIONAL)
  tls = false;

  /** If it is set, this certificate is trusted in place of the public certificate authorities. */
  @ConfigField({
    title: 'Trusted certificate (PEM)',
    isAdvanced: true,
    isLast: true,
    isMultiline: true,
    schema: { pattern: '-----BEGIN [A-Z0-9 ]*CERTIFICATE-----' },
  })
  @Field(
    { schema: { type: String }, expects: 'a certificate in PEM form', test: isCertificate },
    { optional: true, nullable: true },
  )
  tlsCa?: string | null;

  @ConfigField({
    title: 'Bind as',
    isAdvanced: true,
    choiceLabels: { transceiver: 'Transceiver', pair: 'Transmitter and receiver' },
  })
  @EnumField(BIND_MODES, OPTIONAL)
  bind: (typeof BIND_MODES)[number] = 'transceiver';

  /** How many `submit_sm` requests may await their replies at once. */
  @ConfigField({ title: 'Window', isAdvanced: true })
  @IntegerField({ min: 1, max: 1000, optional: true })
  window = 10;

  /** Some SMSCs write a message's id in one base in the reply to `submit_sm`, and in another in its receipt. */
  @ConfigField({
    title: 'Ids in receipts',
    isAdvanced: true,
    choiceLabels: {
      same: 'Same as in replies',
      'hex-to-decimal': 'Hex to decimal',
      'decimal-to-hex': 'Decimal to hex',
    },
  })
  @EnumField(RECEIPT_ID_FORMS, OPTIONAL)
  receiptIds: ReceiptIdForm = 'same';

  /** What the SMSC means by `data_coding` 0. */
  @ConfigField({
    title: 'Default alphabet',
    isAdvanced: true,
    choiceLabels: { gsm: 'GSM 03.38', latin1: 'Latin-1' },
  })
  @EnumField(DEFAULT_ALPHABETS, OPTIONAL)
  alphabet: DefaultAlphabet = 'gsm';

  @ConfigField({ title: 'Seconds between keep-alives', isAdvanced: true })
  @IntegerField({ min: 1, max: 300, optional: true })
  enquireLinkSeconds = 15;

  @ConfigField({ title: 'Seconds to wait for a reply', isAdvanced: true })
  @IntegerField({ min: 1, max: 120, optional: true })
  replyTimeoutSeconds = 20;

  /** A stored config may lack this field, so code that reads it must fall back on `PART_RECEIPT_SECONDS`. */
  @ConfigField({ title: 'Seconds to wait for other parts’ receipts', isAdvanced: true })
  @IntegerField({
    min: 0,
    max: 604_800,
    optional: true,
    description: "After one part of a long text is delivered, how long to wait for the others' receipts.",
  })
  partReceiptSeconds?: number = PART_RECEIPT_SECONDS;
}

export type SmppCarrier = DecryptedCarrier<SmppConfig>;
