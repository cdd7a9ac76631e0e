import type { Type } from '@nestjs/common';
import type { Request } from 'express';
import { isPlainObject } from './fields.js';
import { fieldNamesOf } from './quick-read.js';

export const IGNORED_FIELDS_HEADER = 'X-Ignored-Fields';

/** These keep the header well within what a proxy passes on, whatever the body holds. */
const MAX_NAMES = 20;
const MAX_NAME_LENGTH = 64;

/**
 * Names in a header of the reply the fields of the body that a lenient DTO has dropped, so that a misspelt option can be
 * noticed. Each name is percent-encoded, because a caller chose it.
 */
export function reportIgnoredFields(dto: Type<object>, request: Request): void {
  const body: unknown = request.body;
  if (!isPlainObject(body)) return;
  const known = fieldNamesOf(dto);
  const ignored = Object.keys(body).filter((name) => !known.has(name));
  if (ignored.length === 0) return;
  const names = ignored.slice(0, MAX_NAMES).map((name) => encodeURIComponent(name).slice(0, MAX_NAME_LENGTH));
  request.res?.setHeader(IGNORED_FIELDS_HEADER, names.join(', '));
}
