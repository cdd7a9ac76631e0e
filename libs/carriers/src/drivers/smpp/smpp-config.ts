import { BooleanField, EnumField, IntegerField, ObjectListField, PatternField } from '#platform';
import { DEFAULT_ALPHABETS, type DefaultAlphabet, RECEIPT_ID_FORMS, type ReceiptIdForm } from '#smpp';
import type { DecryptedCarrier } from '../../carrier-driver.js';
import { ConfigField } from '../../config/config-field.js';
import { CustomTlv, findRepeatedTag } from './custom-tlvs.js';
import { type BackupHost, BackupHostsField, HOST_PATTERN, MAX_PORT } from './smpp-hosts.js';
import { CertificateField, findCertificateConflict, findKeyConflict, PrivateKeyField } from './tls-fields.js';

const BIND_MODES = ['transceiver', 'pair', 'transmitter', 'receiver'] as const;
const LONG_TEXT_METHODS = ['udh', 'sar', 'payload'] as const;
const VALIDITY_FORMS = ['absolute', 'relative', 'none'] as const;
const PEM_CERTIFICATE = { pattern: '-----BEGIN [A-Z0-9 ]*CERTIFICATE-----' };
export const PART_RECEIPT_SECONDS = 20;
const OPTIONAL = { optional: true };

/** Carriers often hand out longer credentials than SMPP allows, so the specification's limits are not enforced. */
const AsciiField = (min: number, options = {}): PropertyDecorator =>
  PatternField(new RegExp(`^[ -~]{${min},64}$`), `${min}-64 printable ASCII characters`, options);

const TonField = (description: string): PropertyDecorator =>
  IntegerField({ min: 0, max: 6, optional: true, description });
const NpiField = (description: string): PropertyDecorator =>
  IntegerField({ min: 0, max: 18, optional: true, description });

/**
 * Each default is an initializer, so it is stored with the rest, and a carrier shows the settings that are in force. A
 * config that was stored before a field existed lacks it, so such a field is optional here, and its reader has a default.
 */
export class SmppConfig {
  @ConfigField({ title: 'Host', isAddress: true })
  @PatternField(HOST_PATTERN, 'a host name or IP address, with no port', {})
  host!: string;

  @ConfigField({ title: 'Port', suggested: 2775, isAddress: true })
  @IntegerField({ min: 1, max: MAX_PORT })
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
    schema: PEM_CERTIFICATE,
  })
  @CertificateField()
  tlsCa?: string | null;

  @ConfigField({
    title: 'Client certificate (PEM)',
    isAdvanced: true,
    isLast: true,
    isMultiline: true,
    schema: PEM_CERTIFICATE,
  })
  @CertificateField({
    description: 'For a carrier that asks for one. Any intermediate certificates follow it.',
    findConflict: findCertificateConflict,
  })
  tlsCert?: string | null;

  @ConfigField({ title: 'Client certificate’s key (PEM)', isAdvanced: true, isLast: true, isMultiline: true })
  @PrivateKeyField({
    description: 'The private key of `tlsCert`, with no passphrase.',
    findConflict: findKeyConflict,
  })
  tlsKey?: string | null;

  @ConfigField({ title: 'Backup hosts', isAdvanced: true, isAddress: true })
  @BackupHostsField()
  backupHosts?: BackupHost[];

  @ConfigField({
    title: 'Bind as',
    isAdvanced: true,
    choiceLabels: {
      transceiver: 'Transceiver',
      pair: 'Transmitter and receiver',
      transmitter: 'Transmitter (send only)',
      receiver: 'Receiver (receive only)',
    },
  })
  @EnumField(BIND_MODES, OPTIONAL)
  bind: (typeof BIND_MODES)[number] = 'transceiver';

  @ConfigField({ title: 'Binds', isAdvanced: true })
  @IntegerField({
    min: 1,
    max: 16,
    optional: true,
    description: 'How many sessions to keep, or pairs of them. Each has a window of its own.',
  })
  binds?: number = 1;

  /** How many `submit_sm` requests may await their replies at once, on each bind. */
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

  @ConfigField({ title: 'Source TON', isAdvanced: true })
  @TonField('Unless set, 1 for a number, 3 for a short code and 5 for a name.')
  sourceTon?: number;

  @ConfigField({ title: 'Source NPI', isAdvanced: true })
  @NpiField('Unless set, 1 for a number, and 0 for a short code or a name.')
  sourceNpi?: number;

  @ConfigField({ title: 'Destination TON', isAdvanced: true })
  @TonField('Unless set, 1. The number keeps its country code whatever this says.')
  destinationTon?: number;

  @ConfigField({ title: 'Destination NPI', isAdvanced: true })
  @NpiField('Unless set, 1.')
  destinationNpi?: number;

  @ConfigField({ title: 'Service type', isAdvanced: true })
  @PatternField(/^[ -~]{0,5}$/, 'at most 5 printable ASCII characters', OPTIONAL)
  serviceType?: string = '';

  @ConfigField({
    title: 'Long texts',
    isAdvanced: true,
    choiceLabels: {
      udh: 'In parts, with a UDH',
      sar: 'In parts, with SAR TLVs',
      payload: 'Whole, in message_payload',
    },
  })
  @EnumField(LONG_TEXT_METHODS, OPTIONAL)
  longTexts?: (typeof LONG_TEXT_METHODS)[number] = 'udh';

  @ConfigField({
    title: 'Validity period',
    isAdvanced: true,
    choiceLabels: { absolute: 'Always, as a time', relative: 'Always, as a period', none: 'Never' },
  })
  @EnumField(VALIDITY_FORMS, {
    optional: true,
    description: 'Unless set, only a message with an `expiresAt` in the next two days has one, as a time.',
  })
  validity?: (typeof VALIDITY_FORMS)[number];

  @ConfigField({ title: 'Custom TLVs', isAdvanced: true })
  @ObjectListField(CustomTlv, {
    max: 20,
    optional: true,
    description:
      "Added to every `submit_sm`. Each has a fixed `value`, or names an `option` in the message's `carrierOptions` and may have a `default` for it.",
    example: [{ tag: '0x1401', option: 'templateId' }],
    findConflict: findRepeatedTag,
  })
  tlvs?: CustomTlv[];

  @ConfigField({ title: 'Seconds between keep-alives', isAdvanced: true })
  @IntegerField({ min: 1, max: 300, optional: true })
  enquireLinkSeconds = 15;

  @ConfigField({ title: 'Seconds to wait for a reply', isAdvanced: true })
  @IntegerField({ min: 1, max: 120, optional: true })
  replyTimeoutSeconds = 20;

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
