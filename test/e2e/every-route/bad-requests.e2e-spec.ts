/**
 * Sends bad values in every field of every route, and checks that none causes a server error. The routes and fields
 * come from the OpenAPI document, so new ones are tested with no change here.
 */
import { useGateway } from '../../harness/index.js';
import type { Route } from '../../harness/openapi-validator.js';
import { withBadValues, withBadBodies } from './bad-values.js';
import { type Call, collectFailures, send } from './call.js';
import { ExternalServices } from './external-services.js';
import {
  bearerRoutesOf,
  describeField,
  type Field,
  fieldsIn,
  fieldsOf,
  nameOf,
  type Schema,
} from './fields.js';
import { PopulatedTenant } from './populated-tenant.js';
import { callerFor, isAddress, renewAfter, validCall } from './valid-call.js';

jest.setTimeout(300_000);

const external = new ExternalServices();
const gateway = useGateway(async () => ({ ...(await external.start()), SIGNUP: 'open' }), 'api');
let populated: PopulatedTenant;

/** The worker is stopped once the tenant is populated, so that nothing that a bad request stores is ever sent. */
beforeAll(async () => {
  const worker = await gateway.spawn('worker');
  populated = await PopulatedTenant.create(gateway, external.receiver.url);
  await worker.stop();
});
afterAll(() => external.stop());

/** Makes the calls. Each reply must be one that the OpenAPI document lists, and none may be a server error. */
async function checkAll(route: Route, calls: [fault: string, call: Call][]) {
  const { token } = await callerFor(populated, route);
  let isUsedUp = false;
  const check = async ([, call]: [string, Call]) => {
    // Each call comes from its own address, so that the refused ones do not cause a lockout.
    const { status, ok, text } = await send(gateway.as(token), call);
    isUsedUp ||= ok;
    if (status >= 500) throw new Error(`${status} ${text}`);
  };
  const faults = await collectFailures(calls, ([fault]) => fault, check, 8);
  if (isUsedUp) renewAfter(populated, route);
  if (faults.length > 0) throw new Error(faults.join('; '));
}

/** Builds the config of a carrier type that has no simulator from its examples, with every address on our own receiver. */
function exampleConfig(schema: Schema) {
  const { href, hostname, port } = new URL(external.receiver.url);
  const valueOf = (field: Field) => {
    if (!isAddress(field)) return field.schema.example;
    return /host$/i.test(field.name) ? hostname : /port$/i.test(field.name) ? Number(port) : href;
  };
  const fields = fieldsIn(gateway.spec, schema).filter(({ trail }) => trail.length === 1);
  return Object.fromEntries(fields.map((field) => [field.name, valueOf(field)]));
}

describe('no bad request gets a server error', () => {
  it.each<Field['place']>(['path', 'query', 'header', 'body'])('with a bad %s field', async (place) => {
    const cases = bearerRoutesOf(gateway.spec).flatMap((route) =>
      fieldsOf(gateway.spec, route).flatMap((field) => (field.place === place ? [{ route, field }] : [])),
    );
    expect(cases).not.toEqual([]);
    const faults = await collectFailures(
      cases,
      ({ route, field }) => describeField(route, field),
      async ({ route, field }) => checkAll(route, withBadValues(await validCall(populated, route), field)),
    );
    expect(faults).toEqual([]);
  });

  it('with a body that is not what the route reads', async () => {
    const routes = bearerRoutesOf(gateway.spec).filter(({ operation }) => operation.requestBody);
    const check = async (route: Route) => checkAll(route, withBadBodies(await validCall(populated, route)));
    expect(await collectFailures(routes, nameOf, check)).toEqual([]);
  });

  it("with a bad field in a carrier's config, of each type", async () => {
    const route = gateway.spec.find('POST', '/v1/carriers');
    const configs: Schema[] =
      gateway.spec.document.components.schemas.CreateCarrierDto.properties.config.anyOf;
    const cases = configs.flatMap((config) =>
      fieldsIn(gateway.spec, config, ['config']).map((field) => ({ type: config.title!, config, field })),
    );
    expect(cases).not.toEqual([]);
    const faults = await collectFailures(
      cases,
      ({ type, field }) => `${type} ${field.name}`,
      async ({ type, config, field }) => {
        const body = { type, name: 'Route', config: external.configOf(type) ?? exampleConfig(config) };
        await checkAll(route, withBadValues({ ...(await validCall(populated, route)), body }, field));
      },
    );
    expect(faults).toEqual([]);
  });
});
