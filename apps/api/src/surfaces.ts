import type { Surface } from '#access';
import { CARRIER_CALLBACKS_SURFACE } from '#carriers';
import { COMPAT_SURFACES } from '#compat';
import { ACCOUNT_SURFACE } from '#users';

/** Every dialect of the HTTP API but the native one, which serves the paths that none of these claims. */
export const SURFACES: readonly Surface[] = [ACCOUNT_SURFACE, CARRIER_CALLBACKS_SURFACE, ...COMPAT_SURFACES];
