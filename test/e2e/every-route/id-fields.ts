import type { Route, OpenApiValidator } from '../../harness/openapi-validator.js';
import { describeField, type Field, fieldsOf, nameOf } from './fields.js';
import type { RowKind } from './populated-tenant.js';

/**
 * Says what kind of row each id field names, by the field's name and optionally its route. The first match wins. Null
 * is for a field that only looks like an id.
 */
const KINDS: [field: RegExp, kind: RowKind | null, route?: RegExp][] = [
  [/^userId$/, null, /\/sms\/(send|bulk)$/],
  [/^(address|number|index)$/, null],
  [/./, null, /\/webhooks\/carriers\//],
  [/^tenantId$/, 'subTenant', /{tenantId}|\/loans$/],
  [/^(tenantId|parentId|account_id)$/, 'tenant'],
  [/^appId$/, 'app'],
  [/^keyId$/, 'managerKey', /\/(audit|usage)/],
  [/^(keyId|api_key_id)$/, 'key'],
  [/^userId$/, 'owner', /\/audit/],
  [/^userId$/, 'user'],
  [/^carrierId$/, 'carrier'],
  [/^endpointId$/, 'twilioEndpoint', /^PUT /],
  [/^endpointId$/, 'endpoint'],
  [/^triggerId$/, 'trigger'],
  [/^deliveryId$/, 'delivery'],
  [/^messageId$/, 'scheduledMessage', /\/cancel$/],
  [/^messageId$/, 'mms', /\/media\//],
  [/^messageId$/, 'message'],
  [/^batchId$/, 'batch'],
  [/^verificationId$/, 'verification'],
  [/^optOutId$/, 'optOut'],
  [/^erasureId$/, 'erasure'],
  [/^targetId$/, 'app'],
  [/^id$/, 'user', /\/impersonated_user\//],
  [/^id$/, 'key', /\/api\/v1\/api[_-]keys\//],
  [/^id$/, 'message', /\/api\/v1\/messages\//],
  [/^id$/, 'personalKey', /\/api\/users\/api-keys\//],
  [/^id$/, 'session', /\/api\/users\/sessions\//],
];

export type IdField = Field & { kind: RowKind };

/**
 * Returns every input of a route that names a row. It throws for one that `KINDS` lacks, so that no new id goes
 * unchecked for tenant isolation.
 */
export function idFieldsOf(spec: OpenApiValidator, route: Route): IdField[] {
  return fieldsOf(spec, route).flatMap((field) => {
    if (field.place !== 'path' && !/(^id|Id|_id)s?$/.test(field.name)) return [];
    // The ids in the body of a carrier's callback are the carrier's own, and name none of our rows.
    if (field.place === 'body' && route.operation.tags?.includes('Carrier callbacks')) return [];
    const match = KINDS.find(([name, , where = /./]) => name.test(field.name) && where.test(nameOf(route)));
    if (!match) {
      throw new Error(
        `${describeField(route, field)}: say what it names in id-fields.ts, and how to make one in populated-tenant.ts`,
      );
    }
    return match[1] ? [{ ...field, kind: match[1] }] : [];
  });
}

/** Returns an id of the same format that names nothing. */
export const missingLike = (id: string) => `${id.slice(0, -8)}00000000`;
