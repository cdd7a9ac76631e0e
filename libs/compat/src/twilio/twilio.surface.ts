import type { Surface } from '#access';
import { bytesBody } from '#platform';
import { TwilioAuthenticator } from './twilio-authenticator.js';
import { TWILIO_ERROR_FORMAT } from './twilio-error-format.js';

/** Twilio serves these three APIs from three hosts: the 2010 one, Messaging Services, and Verify. */
export const TWILIO_SURFACE: Surface = {
  pathPrefixes: ['/2010-04-01', '/v1/services', '/v2'],
  errors: TWILIO_ERROR_FORMAT,
  readBody: bytesBody,
  credential: {
    authenticator: TwilioAuthenticator,
    schemes: {
      twilio: {
        type: 'http',
        scheme: 'basic',
        description: "For Twilio's routes only: a key's `twilioAccountSid` and `twilioAuthToken`.",
      },
    },
  },
};
