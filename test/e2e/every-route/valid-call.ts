import { TEXT } from '../../harness/index.js';
import { PASSWORD, someEmail } from '../../harness/people.js';
import type { Route } from '../../harness/openapi-validator.js';
import { type Call, emptyCall, valueIn, withValue } from './call.js';
import { type Field, fieldsOf, jsonBodyOf, nameOf } from './fields.js';
import { idFieldsOf } from './id-fields.js';
import type { World } from './world.js';

async function makePrepaid(world: World) {
  const path = `/v1/tenants/${await world.id('subTenant')}/billing`;
  await world.gateway.admin.put(path, { prepaid: true }).expect(200);
}

/**
 * Some routes' examples need more than real ids to succeed. Each of these functions prepares what its route needs, and
 * may return fields for the body.
 */
const PREPARATIONS: Record<string, (world: World) => Promise<object | void> | object> = {
  'POST /v1/tenants': ({ tenantId }) => ({ parentId: tenantId }),
  'POST /v1/tenants/{tenantId}/top-ups': makePrepaid,
  'PUT /v1/tenants/{tenantId}/prices': makePrepaid,
  'POST /v1/users': () => ({ email: someEmail() }),
  'POST /v1/api-keys/verify': ({ home }) => ({ apiKey: home.apiKey }),
  'POST /v1/sandbox/inbound': async (world) => void (await world.id('carrier')),
  'POST /api/auth/signup': () => ({ email: someEmail() }),
  'POST /api/users/change-password': () => ({ currentPassword: PASSWORD, newPassword: PASSWORD }),
  'DELETE /v1/carriers/{carrierId}/loans/{number}': async (world) => {
    const loan = { number: TEXT.from, tenantId: await world.id('subTenant') };
    await world.manager.post(`/v1/carriers/${await world.id('carrier')}/loans`, loan);
  },
};

/** Tells whether the field holds an address that the gateway may connect to. */
export const isAddress = ({ name, schema }: Field) =>
  /(url|uri|host|port)s?$/i.test(name) || /^\w+:\/\//.test(String(schema.example));

/**
 * Builds a call that should succeed: the route's example from the OpenAPI document, with the tenant's real ids, and
 * with the test's own receiver for every address.
 */
export async function validCall(world: World, route: Route): Promise<Call> {
  const { spec } = world.gateway;
  const json = jsonBodyOf(route);
  const example = json?.example ?? Object.values<{ value: object }>(json?.examples ?? {})[0]?.value;
  const prepared = await PREPARATIONS[nameOf(route)]?.(world);
  let call: Call = { ...emptyCall(route), body: json && { ...example, ...prepared } };

  for (const field of fieldsOf(spec, route)) {
    if (field.required) call = withValue(call, field, encodeURIComponent(String(field.schema.example)));
    if (isAddress(field) && valueIn(call, field) !== undefined) call = withValue(call, field, world.url);
  }
  for (const field of idFieldsOf(spec, route)) {
    if (valueIn(call, field) !== undefined) call = withValue(call, field, await world.id(field.kind));
  }
  return call;
}

/** Returns a client that the route accepts, and that can see the tenant. */
export async function callerFor(world: World, { operation }: Route) {
  const rule = operation['x-access'];
  if (rule.public) return world.gateway.as();
  if (rule.role === 'admin') return world.gateway.admin;
  return rule.login || rule.scopes?.length === 0 ? (await world.owner()).api : world.manager;
}

/** Call this after a call that succeeded, since a write may have deleted or used up what its ids named. */
export function renewAfter(world: World, { method, operation }: Route) {
  if (method !== 'GET') world.renew({ owner: operation['x-access'].login });
}
