import type { Carrier } from '@/api/types';

export type ConfigValue = string | number | boolean;

export interface ConfigField {
  /** Its key in `config`. */
  name: string;
  label: string;
  input?: 'secret' | 'number' | 'switch' | 'lines' | Record<string, string>;
  initial?: ConfigValue;
  isRequired?: boolean;
  isAdvanced?: boolean;
}

interface CarrierKind {
  label: string;
  summary: string;
  fields: ConfigField[];
}

const baseUrl = (initial: string): ConfigField => ({
  name: 'baseUrl',
  label: 'Base URL',
  initial,
  isAdvanced: true,
});

/** What each type of carrier needs. Its form and its page are both drawn from this. */
export const CARRIER_KINDS: Record<Carrier['type'], CarrierKind> = {
  sandbox: {
    label: 'Sandbox',
    summary: 'Simulates deliveries, failures and replies. Nothing reaches a phone.',
    fields: [],
  },
  twilio: {
    label: 'Twilio',
    summary: 'Sends through your Twilio account. The two values are on its console’s home page.',
    fields: [
      { name: 'accountSid', label: 'Account SID', isRequired: true },
      { name: 'authToken', label: 'Auth token', input: 'secret', isRequired: true },
      {
        name: 'catchUp',
        label: 'Fetch missed replies and statuses',
        input: 'switch',
        initial: true,
        isAdvanced: true,
      },
      baseUrl('https://api.twilio.com'),
    ],
  },
  ringcentral: {
    label: 'RingCentral',
    summary:
      'With a JWT credential of your own RingCentral app. To sign in instead, use Connect RingCentral.',
    fields: [
      { name: 'clientId', label: 'Client id', isRequired: true },
      { name: 'clientSecret', label: 'Client secret', input: 'secret', isRequired: true },
      { name: 'jwt', label: 'JWT', input: 'secret', isRequired: true },
      baseUrl('https://platform.ringcentral.com'),
    ],
  },
  smpp: {
    label: 'SMPP',
    summary: 'Binds to an SMSC or an aggregator over SMPP 3.4.',
    fields: [
      { name: 'host', label: 'Host', isRequired: true },
      { name: 'port', label: 'Port', input: 'number', initial: 2775, isRequired: true },
      { name: 'systemId', label: 'System id', isRequired: true },
      { name: 'password', label: 'Password', input: 'secret', isRequired: true },
      { name: 'tls', label: 'Use TLS', input: 'switch', initial: false },
      {
        name: 'bind',
        label: 'Bind as',
        input: { transceiver: 'Transceiver', pair: 'Transmitter and receiver' },
        initial: 'transceiver',
        isAdvanced: true,
      },
      { name: 'window', label: 'Window', input: 'number', initial: 10, isAdvanced: true },
      {
        name: 'receiptIds',
        label: 'Ids in receipts',
        input: {
          same: 'Same as in replies',
          'hex-to-decimal': 'Hex to decimal',
          'decimal-to-hex': 'Decimal to hex',
        },
        initial: 'same',
        isAdvanced: true,
      },
      {
        name: 'alphabet',
        label: 'Default alphabet',
        input: { gsm: 'GSM 03.38', latin1: 'Latin-1' },
        initial: 'gsm',
        isAdvanced: true,
      },
      {
        name: 'enquireLinkSeconds',
        label: 'Seconds between keep-alives',
        input: 'number',
        initial: 15,
        isAdvanced: true,
      },
      {
        name: 'replyTimeoutSeconds',
        label: 'Seconds to wait for a reply',
        input: 'number',
        initial: 20,
        isAdvanced: true,
      },
      {
        name: 'partReceiptSeconds',
        label: 'Seconds to wait for other parts’ receipts',
        input: 'number',
        initial: 20,
        isAdvanced: true,
      },
      { name: 'systemType', label: 'System type', isAdvanced: true },
      { name: 'tlsCa', label: 'Trusted certificate (PEM)', input: 'lines', isAdvanced: true },
    ],
  },
};

/** A carrier made by signing in to RingCentral has no settings of its own. */
export const configFieldsOf = ({ type, config }: Carrier): ConfigField[] =>
  type === 'ringcentral' && !config.clientId ? [] : CARRIER_KINDS[type].fields;
