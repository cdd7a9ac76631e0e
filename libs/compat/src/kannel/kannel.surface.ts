import type { Surface } from '#access';
import { parameterReader } from '../plain-http/parameter-reader.js';
import { PASSWORD_SCHEME, PasswordAuthenticator } from '../plain-http/password-authenticator.js';
import { KANNEL_ERROR_FORMAT } from './kannel-errors.js';
import { readKannelPost } from './read-kannel-post.js';

export const KANNEL_SURFACE: Surface = {
  pathPrefixes: ['/cgi-bin'],
  errors: KANNEL_ERROR_FORMAT,
  readBody: parameterReader(readKannelPost),
  credential: {
    authenticator: PasswordAuthenticator,
    schemes: {
      password: PASSWORD_SCHEME,
      kannelPassword: {
        type: 'apiKey',
        in: 'header',
        name: 'X-Kannel-Password',
        description: "Any API key, in a POST to Kannel's route.",
      },
    },
  },
};
