import { TEXT } from '../../harness/index.js';
import type { Route } from '../../harness/openapi-validator.js';
import { PASSWORD, someEmail } from '../../harness/people.js';
import { type Call, emptyCall, valueIn, withValue } from './call.js';
import { type Field, fieldsOf, jsonBodyOf, nameOf } from './fields.js';
import { idFieldsOf } from './id-fields.js';
import { type PopulatedTenant, someNumber, twilioFormatOf } from './populated-tenant.js';

async function makePrepaid(populated: PopulatedTenant) {
  const path = `/v1/tenants/${await populated.id('subTenant')}/billing`;
  await populated.gateway.admin.put(path, { prepaid: true }).expect(200);
}

/**
 * Some routes' examples need more than real ids to succeed. Each of these functions prepares what its route needs, and
 * may return fields for the body.
 */
const PREPARATIONS: Record<string, (populated: PopulatedTenant) => Promise<object | void> | object> = {
  'POST /v1/tenants': ({ tenantId }) => ({ parentId: tenantId }),
  'POST /v1/tenants/{tenantId}/top-ups': makePrepaid,
  'PUT /v1/tenants/{tenantId}/prices': makePrepaid,
  'POST /v1/users': () => ({ email: someEmail() }),
  'POST /v1/api-keys/verify': ({ home }) => ({ apiKey: home.apiKey }),
  'POST /v1/sandbox/inbound': async (populated) => void (await populated.id('carrier')),
  'POST /v1/webhook-endpoints': twilioFormatOf,
  'POST /v1/verifications': () => ({ from: TEXT.from, to: someNumber() }),
  'POST /v1/verifications/check': async (populated) => ({
    to: undefined,
    verificationId: await populated.id('verification'),
  }),
  'POST /api/auth/signup': () => ({ email: someEmail() }),
  'POST /api/users/change-password': () => ({ currentPassword: PASSWORD, newPassword: PASSWORD }),
  'DELETE /v1/carriers/{carrierId}/loans/{number}': async (populated) => {
    const loan = { number: TEXT.from, tenantId: await populated.id('subTenant') };
    await populated.manager.post(`/v1/carriers/${await populated.id('carrier')}/loans`, loan);
  },
};

/** Tells whether the field holds an address that the gateway may connect to. */
export const isAddress = ({ name, schema }: Field) =>
  /(url|uri|host|port)s?$/i.test(name) || /^\w+:\/\//.test(String(schema.example));

/**
 * Builds a call that should succeed: the route's example from the OpenAPI document, with the tenant's real ids, and
 * with the test's own receiver for every address.
 */
export async function validCall(populated: PopulatedTenant, route: Route): Promise<Call> {
  const { spec } = populated.gateway;
  const json = jsonBodyOf(route);
  const example = json?.example ?? Object.values<{ value: object }>(json?.examples ?? {})[0]?.value;
  const prepared = await PREPARATIONS[nameOf(route)]?.(populated);
  let call: Call = { ...emptyCall(route), body: json && { ...example, ...prepared } };

  for (const field of fieldsOf(spec, route)) {
    if (field.required) call = withValue(call, field, encodeURIComponent(String(field.schema.example)));
    if (isAddress(field) && valueIn(call, field) !== undefined) call = withValue(call, field, populated.url);
  }
  for (const field of idFieldsOf(spec, route)) {
    if (valueIn(call, field) !== undefined) call = withValue(call, field, await populated.id(field.kind));
  }
  return call;
}

/** Returns a client that the route accepts, and that can see the tenant. */
export async function callerFor(populated: PopulatedTenant, { operation }: Route) {
  const rule = operation['x-access'];
  if (rule.public) return populated.gateway.as();
  if (rule.role === 'admin') return populated.gateway.admin;
  return rule.login || rule.scopes?.length === 0 ? (await populated.owner()).api : populated.manager;
}

/** Call this after a call that succeeded, since a write may have deleted or used up what its ids named. */
export function renewAfter(populated: PopulatedTenant, { method, operation }: Route) {
  if (method !== 'GET') populated.renew({ owner: operation['x-access'].login });
}
