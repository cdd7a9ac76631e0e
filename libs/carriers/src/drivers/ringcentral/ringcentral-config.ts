import { TextField } from '#platform';
import { BaseUrlField } from '../../http-helpers/base-url.js';
import { ConfigField } from '../../config/config-field.js';

export const RINGCENTRAL_URL = 'https://platform.ringcentral.com';

/** The config of a carrier that signs in with a JWT credential. One that the OAuth flow made has an empty config. */
export class RingCentralConfig {
  @ConfigField({ title: 'Client id' })
  @TextField({ max: 200, example: 'your-client-id' })
  clientId!: string;

  @ConfigField({ title: 'Client secret' })
  @TextField({ max: 200, example: 'your-client-secret', description: 'Never shown again.' })
  clientSecret!: string;

  @ConfigField({ title: 'JWT' })
  @TextField({
    max: 8000,
    example: 'your-jwt',
    description: "From RingCentral's console, for the user whose numbers send. Never shown again.",
  })
  jwt!: string;

  @BaseUrlField(RINGCENTRAL_URL)
  baseUrl?: string;
}
