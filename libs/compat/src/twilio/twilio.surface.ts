import type { Surface } from '#access';
import { bytesBody } from '#platform';
import { TwilioAuthenticator } from './twilio-authenticator.js';
import { TWILIO_ERROR_FORMAT } from './twilio-error-format.js';
import { wantsXml } from './twilio-xml.js';

/** Twilio serves these three APIs from three hosts: the 2010 one, Messaging Services, and Verify. */
export const TWILIO_SURFACE: Surface = {
  pathPrefixes: ['/2010-04-01', '/v1/services', '/v2'],
  errors: TWILIO_ERROR_FORMAT,
  readBody: bytesBody,
  // The routes are declared with `.json`, and also serve the paths that ask for XML.
  toRoutePath: (path) => (wantsXml(path) ? `${path.replace(/(\.xml)?\/?$/i, '')}.json` : path),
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
