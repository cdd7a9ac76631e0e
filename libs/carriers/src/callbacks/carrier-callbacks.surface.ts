import type { Surface } from '#access';
import { bytesBodyUpTo, NATIVE_ERROR_FORMAT } from '#platform';
import { CALLBACKS_PATH } from './callback-url.service.js';

/** A callback's body is left as bytes, because only its driver knows the format, and a signature may cover it. */
export const CARRIER_CALLBACKS_SURFACE: Surface = {
  pathPrefixes: [`/${CALLBACKS_PATH}`],
  errors: NATIVE_ERROR_FORMAT,
  // After an outage, a carrier may put a thousand reports in one callback.
  readBody: bytesBodyUpTo('1mb'),
};
