import { BooleanField, PatternField, TextField } from '#platform';
import { BaseUrlField } from '../../http-helpers/base-url.js';
import { ConfigField } from '../../config/config-field.js';

export const TWILIO_URL = 'https://api.twilio.com';

export class TwilioConfig {
  @ConfigField({ title: 'Account SID' })
  @PatternField(/^AC[\w-]{1,62}$/, 'an account SID, which starts with AC', {
    example: 'ACxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx',
  })
  accountSid!: string;

  @ConfigField({ title: 'Auth token' })
  @TextField({
    max: 200,
    example: 'your-auth-token',
    description: "The account's auth token, which also signs callbacks. Never shown again.",
  })
  authToken!: string;

  @BaseUrlField(TWILIO_URL)
  baseUrl?: string;

  @ConfigField({ title: 'Fetch missed replies and statuses', default: true, isAdvanced: true })
  @BooleanField({
    optional: true,
    description:
      "False stops Postern from reading the account's message list for the callbacks that it missed.",
  })
  catchUp?: boolean;
}

/** Returns the URL under which all of the account's resources lie. */
export function accountUrlOf({ baseUrl = TWILIO_URL, accountSid }: TwilioConfig): string {
  return `${baseUrl}/2010-04-01/Accounts/${accountSid}`;
}

/** Returns a key that is equal for two configs that sign in to the same account, with the same token. */
export function accountOf({ baseUrl = TWILIO_URL, accountSid, authToken }: TwilioConfig): string {
  return JSON.stringify([baseUrl, accountSid, authToken]);
}
