import type { Type } from '@nestjs/common';
import type { Request } from 'express';
import { InvalidInputError } from '../errors/domain-error.js';
import { isPlainObject } from './fields.js';

/**
 * A caller may name a tenant in the body or in the query, but a Nest pipe that reads the body sees nothing else of
 * the request. So the body parser records the query's `tenantId` here, keyed by the body, for `InputPipe` to find.
 */
const queryTenants = new WeakMap<object, unknown>();

export function rememberQueryTenant(request: Request): void {
  const body: unknown = request.body;
  if (request.url.includes('?') && isPlainObject(body)) queryTenants.set(body, request.query.tenantId);
}

/**
 * Returns the body with the query's `tenantId` added, if the DTO has that field. Throws if the two name different
 * tenants.
 */
export function withQueryTenant(dto: Type, body: unknown): unknown {
  if (!isPlainObject(body)) return body;
  const tenantId = queryTenants.get(body);
  if (!tenantId || !Reflect.hasMetadata('design:type', dto.prototype as object, 'tenantId')) return body;
  if ((body.tenantId ?? tenantId) !== tenantId) {
    throw new InvalidInputError('The body and the query name different tenants', 'tenantId');
  }
  return { ...body, tenantId };
}
