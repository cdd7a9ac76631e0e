import { LYN_ERROR_FORMAT, SWIFT_ERROR_FORMAT } from '#compat';
import type { ErrorFormat } from '#platform';
import { ACCOUNT_ERROR_FORMAT } from '#users';

/** The error formats other than the native `{ "error": "…" }`. Each lists the paths that it applies to. */
export const ERROR_FORMATS: readonly ErrorFormat[] = [
  ACCOUNT_ERROR_FORMAT,
  SWIFT_ERROR_FORMAT,
  LYN_ERROR_FORMAT,
];
