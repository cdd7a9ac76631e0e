import { EnumField, PatternField, TextField } from '#platform';
import { ConfigField } from '../../config/config-field.js';
import { BaseUrlField } from '../../http-helpers/base-url.js';
import { SIGNATURE_METHODS, type SignatureMethod } from './vonage-signature.js';

export const VONAGE_URL = 'https://rest.nexmo.com';

export class VonageConfig {
  @ConfigField({ title: 'API key' })
  @PatternField(/^[\w.-]{1,64}$/, 'an API key, such as a1b2c3d4', { example: 'a1b2c3d4' })
  apiKey!: string;

  @ConfigField({ title: 'API secret' })
  @TextField({ max: 200, example: 'your-api-secret', description: 'Never shown again.' })
  apiSecret!: string;

  @ConfigField({ title: 'Signature secret', isAdvanced: true })
  @TextField({
    max: 200,
    optional: true,
    example: 'your-signature-secret',
    description:
      'Set it once Vonage signs the callbacks of the account. Unsigned ones are then refused. Never shown again.',
  })
  signatureSecret?: string;

  @ConfigField({
    title: 'Signature method',
    default: 'md5hash',
    isAdvanced: true,
    choiceLabels: {
      md5hash: 'MD5 hash',
      md5: 'MD5 HMAC',
      sha1: 'SHA-1 HMAC',
      sha256: 'SHA-256 HMAC',
      sha512: 'SHA-512 HMAC',
    },
  })
  @EnumField(SIGNATURE_METHODS, {
    optional: true,
    description: "The method in the account's API settings.",
    // A form sends the default whether or not the account signs.
    findConflict: ({ signatureSecret, signatureMethod = 'md5hash' }: VonageConfig) =>
      signatureMethod !== 'md5hash' && !signatureSecret
        ? 'needs config.signatureSecret, without which no signature is checked'
        : undefined,
  })
  signatureMethod?: SignatureMethod;

  @BaseUrlField(VONAGE_URL)
  baseUrl?: string;
}
