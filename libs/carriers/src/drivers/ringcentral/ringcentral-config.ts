import { TextField } from '#platform';
import { BaseUrlField } from '../../base-url.js';

export const RINGCENTRAL_URL = 'https://platform.ringcentral.com';

/** For a JWT credential. A carrier that the OAuth flow made has no settings of its own. */
export class RingCentralConfig {
  @TextField({ max: 200, example: 'your-client-id' })
  clientId!: string;

  @TextField({ max: 200, example: 'your-client-secret', description: 'Never shown again.' })
  clientSecret!: string;

  @TextField({
    max: 8000,
    example: 'your-jwt',
    description: "From RingCentral's console, for the user whose numbers send. Never shown again.",
  })
  jwt!: string;

  @BaseUrlField(RINGCENTRAL_URL)
  baseUrl?: string;
}
