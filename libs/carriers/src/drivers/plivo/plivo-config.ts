import { PatternField, TextField } from '#platform';
import { ConfigField } from '../../config/config-field.js';
import { BaseUrlField } from '../../http-helpers/base-url.js';

export const PLIVO_URL = 'https://api.plivo.com';

export class PlivoConfig {
  @ConfigField({ title: 'Auth ID' })
  @PatternField(/^[\w-]{1,64}$/, 'the Auth ID of an account or a subaccount', {
    example: 'MAXXXXXXXXXXXXXXXXXX',
  })
  authId!: string;

  @ConfigField({ title: 'Auth token' })
  @TextField({
    max: 200,
    example: 'your-auth-token',
    description: 'The token of that Auth ID. Plivo signs its callbacks with it too. Never shown again.',
  })
  authToken!: string;

  @BaseUrlField(PLIVO_URL)
  baseUrl?: string;
}
