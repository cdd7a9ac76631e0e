import { PatternField } from '#platform';
import { ConfigField } from '../../config/config-field.js';
import { BaseUrlField } from '../../http-helpers/base-url.js';

export const TELNYX_URL = 'https://api.telnyx.com';

export class TelnyxConfig {
  @ConfigField({ title: 'API key' })
  @PatternField(/^[!-~]{1,200}$/, 'an API key of up to 200 characters, with no spaces', {
    example: 'your-api-key',
    description: 'A key of API v2. Never shown again.',
  })
  apiKey!: string;

  @ConfigField({ title: 'Public key' })
  @PatternField(/^[A-Za-z0-9+/]{43}=$/, "the account's public key: 44 characters of base64", {
    example: 'bm90IGEgcmVhbCBrZXksIG9ubHkgYW4gZXhhbXBsZSE=',
    description: "The account's public key, which proves that a callback comes from Telnyx.",
  })
  publicKey!: string;

  @ConfigField({ title: 'Messaging profile ID' })
  @PatternField(/^[\w-]{1,64}$/, 'the id of a messaging profile', {
    optional: true,
    example: '40017a7c-6f2e-4b1d-9c3a-5d8e1f0b2c47',
    description: 'Telnyx needs it for a message whose sender is a name.',
  })
  messagingProfileId?: string;

  @BaseUrlField(TELNYX_URL)
  baseUrl?: string;
}
