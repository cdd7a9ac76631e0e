import type { Type } from '@nestjs/common';
import type { Request } from 'express';
import { InvalidInputError } from '../errors/domain-error.js';
import { isPlainObject } from './fields.js';

/** A caller names a tenant in the body or the query. A pipe sees only the body, so the query's goes along here. */
const queryTenants = new WeakMap<object, unknown>();

export function rememberQueryTenant(request: Request): void {
  const body: unknown = request.body;
  if (request.url.includes('?') && isPlainObject(body)) queryTenants.set(body, request.query.tenantId);
}

/** The body, with the query's `tenantId` if its DTO has that field. */
export function withQueryTenant(dto: Type, body: unknown): unknown {
  if (!isPlainObject(body)) return body;
  const tenantId = queryTenants.get(body);
  if (!tenantId || !Reflect.hasMetadata('design:type', dto.prototype as object, 'tenantId')) return body;
  if ((body.tenantId ?? tenantId) !== tenantId) {
    throw new InvalidInputError('The body and the query name different tenants', 'tenantId');
  }
  return { ...body, tenantId };
}
