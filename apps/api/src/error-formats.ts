import { LYN_ERROR_FORMAT, SWIFT_ERROR_FORMAT } from '#compat';
import type { ErrorFormat } from '#platform';
import { ACCOUNT_ERROR_FORMAT } from '#users';

/** The styles of error beside the native one. Each names the paths that it applies to. */
export const ERROR_FORMATS: readonly ErrorFormat[] = [
  ACCOUNT_ERROR_FORMAT,
  SWIFT_ERROR_FORMAT,
  LYN_ERROR_FORMAT,
];
