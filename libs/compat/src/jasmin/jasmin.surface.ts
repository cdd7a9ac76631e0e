import type { Surface } from '#access';
import { parameterReader } from '../plain-http/parameter-reader.js';
import { PASSWORD_SCHEME, PasswordAuthenticator } from '../plain-http/password-authenticator.js';
import { JASMIN_JSON_ERROR_FORMAT, JASMIN_TEXT_ERROR_FORMAT } from './jasmin-errors.js';
import { readJasminPost } from './read-jasmin-post.js';

export const JASMIN_SURFACE: Surface = {
  pathPrefixes: ['/send', '/ping'],
  errors: JASMIN_TEXT_ERROR_FORMAT,
  readBody: parameterReader(readJasminPost),
  credential: { authenticator: PasswordAuthenticator, schemes: { password: PASSWORD_SCHEME } },
};

/** Jasmin's two look-ups answer in JSON, their errors included. */
export const JASMIN_LOOK_UP_SURFACE: Surface = {
  ...JASMIN_SURFACE,
  pathPrefixes: ['/balance', '/rate'],
  errors: JASMIN_JSON_ERROR_FORMAT,
};
