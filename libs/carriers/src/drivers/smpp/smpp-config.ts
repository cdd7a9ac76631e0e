import { X509Certificate } from 'node:crypto';
import { BooleanField, EnumField, Field, IntegerField, PatternField } from '#platform';
import { DEFAULT_ALPHABETS, type DefaultAlphabet, RECEIPT_ID_FORMS, type ReceiptIdForm } from '#smpp';
import type { DecryptedCarrier } from '../../carrier-driver.js';

const BIND_MODES = ['transceiver', 'pair'] as const;
export const PART_RECEIPT_SECONDS = 20;
const OPTIONAL = { optional: true };

/** Carriers often hand out longer credentials than the specification allows, so its lengths are not enforced. */
const AsciiField = (min: number, options = {}): PropertyDecorator =>
  PatternField(new RegExp(`^[ -~]{${min},64}$`), `${min}-64 printable ASCII characters`, options);

function isCertificate(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(new X509Certificate(value));
  } catch {
    return false;
  }
}

/** The defaults are stored with the rest, so that a carrier shows the settings that are in force. */
export class SmppConfig {
  @PatternField(
    /^(?:[\w.-]{1,253}|[\da-fA-F.]*:[\da-fA-F.]*:[\da-fA-F:.]{1,40})$/,
    'a host name or IP address, with no port',
    {},
  )
  host!: string;

  @IntegerField({ min: 1, max: 65_535 })
  port!: number;

  @AsciiField(1)
  systemId!: string;

  @AsciiField(0)
  password!: string;

  @AsciiField(0, OPTIONAL)
  systemType = '';

  @BooleanField(OPTIONAL)
  tls = false;

  /** Trusted in place of the public authorities. */
  @Field(
    { schema: { type: String }, expects: 'a certificate in PEM form', test: isCertificate },
    { optional: true, nullable: true },
  )
  tlsCa?: string | null;

  @EnumField(BIND_MODES, OPTIONAL)
  bind: (typeof BIND_MODES)[number] = 'transceiver';

  @IntegerField({ min: 1, max: 1000, optional: true })
  window = 10;

  @EnumField(RECEIPT_ID_FORMS, OPTIONAL)
  receiptIds: ReceiptIdForm = 'same';

  @EnumField(DEFAULT_ALPHABETS, OPTIONAL)
  alphabet: DefaultAlphabet = 'gsm';

  @IntegerField({ min: 1, max: 300, optional: true })
  enquireLinkSeconds = 15;

  @IntegerField({ min: 1, max: 120, optional: true })
  replyTimeoutSeconds = 20;

  /** Carriers that were stored without it have the default. */
  @IntegerField({
    min: 0,
    max: 604_800,
    optional: true,
    description: "After one part of a long text is delivered, how long to wait for the others' receipts.",
  })
  partReceiptSeconds?: number = PART_RECEIPT_SECONDS;
}

export type SmppCarrier = DecryptedCarrier<SmppConfig>;
