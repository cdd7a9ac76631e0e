/**
 * Checks authorization and tenant isolation on every route. The routes come from the OpenAPI document, so a new one is
 * tested with no change here, once rules.txt lists it.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Response } from 'supertest';
import { type Client, Receiver, useGateway } from '../../harness/index.js';
import type { Route } from '../../harness/openapi-validator.js';
import { signIn } from '../../harness/people.js';
import { type Call, emptyCall, collectFailures, send, withValue } from './call.js';
import { CREDENTIALS, expectedGuardAnswer } from './credentials.js';
import { expectNoRowToChange } from './database.js';
import { ringCentralSettings } from './external-services.js';
import { bearerRoutesOf, describeField, nameOf } from './fields.js';
import { type IdField, idFieldsOf, missingLike } from './id-fields.js';
import { describeOpenApi } from './openapi.js';
import { PRIVATE_TEXT, PopulatedTenant } from './populated-tenant.js';
import { callerFor, renewAfter, validCall } from './valid-call.js';

jest.setTimeout(300_000);

const receiver = new Receiver();
const gateway = useGateway(async () => ringCentralSettings((await receiver.start()).url), 'api');
let home: PopulatedTenant;
let neighbour: PopulatedTenant;
let below: PopulatedTenant;

/** The worker runs only while the tenants are populated, so that later no row changes by itself. */
beforeAll(async () => {
  const worker = await gateway.spawn('worker');
  const create = (parentId?: string) => PopulatedTenant.create(gateway, receiver.url, parentId);
  home = await create();
  [neighbour, below] = await Promise.all([create(), create(home.tenantId)]);
  await worker.stop();
});
afterAll(() => receiver.stop());

const guardedRoutes = () =>
  bearerRoutesOf(gateway.spec).filter(({ operation }) => !operation['x-access'].public);
const reads = () => guardedRoutes().filter(({ method }) => method === 'GET');
const writes = () => guardedRoutes().filter(({ method }) => method !== 'GET');

describeOpenApi(gateway);

it('every route has the rule that rules.txt pins for it', () => {
  const actual = gateway.spec.routes.map((route) => {
    const { public: open, login, role, adminOr, scopes = [] } = route.operation['x-access'];
    const needs = [
      open && 'public',
      login && 'login',
      role,
      adminOr && `admin or ${adminOr.scope}`,
      ...scopes,
    ];
    // One line of rules.txt stands for the callback of every type of carrier.
    const name = nameOf(route).replace(/(?<=^POST \/v1\/webhooks\/)[\w-]+(?=\/\{carrierId\}$)/, '<type>');
    return `${name} ${needs.filter(Boolean).join(' + ') || 'any credential'}`;
  });
  const table = readFileSync(join(__dirname, 'rules.txt'), 'utf8');
  const pinned = table.match(/^[A-Z].*/gm)!.map((line) => line.replace(/ +/g, ' '));
  expect({
    'check, then add to rules.txt': actual.filter((line) => !pinned.includes(line)),
    'pinned, but no longer so': pinned.filter((line) => !actual.includes(line)),
  }).toEqual({ 'check, then add to rules.txt': [], 'pinned, but no longer so': [] });
});

describe('tenant isolation', () => {
  /**
   * Returns an outsider for each kind of reach (the set of tenants that a credential can see), with the tenant that its
   * own ids come from.
   */
  async function strangers(): Promise<[Client, PopulatedTenant][]> {
    const owner = await signIn(gateway, { role: 'owner', tenantId: neighbour.tenantId });
    return [
      [owner.api, neighbour],
      [neighbour.home.api, neighbour],
      [below.manager, below],
    ];
  }

  /**
   * Makes the call, and returns all that the reply reveals. It masks the id that was given, and what differs between
   * any two replies.
   */
  async function answer(client: Client, call: Call, field: IdField, id: string) {
    const { status, headers, text = '' } = await send(client, withValue(call, field, id));
    const told = text.replaceAll(id, 'ID').replaceAll(headers['x-request-id'], 'REQUEST');
    return `${status} ${headers['x-error-code']} ${told.replace(/\d{4}-[\d-]+T[\d:.]+Z/g, 'TIME')}`;
  }

  async function checkIsolation(callers: [Client, PopulatedTenant][], route: Route, field: IdField) {
    const id = await home.id(field.kind);
    const ownCall = await validCall(home, route);
    const calls: Call[] = [];
    for (const [, populated] of callers) calls.push(await validCall(populated, route));

    const tries = callers.map(([client], index) => async () => {
      const foreign = await answer(client, calls[index], field, id);
      const missing = await answer(client, calls[index], field, missingLike(id));
      if (foreign !== missing) throw new Error(`A foreign id got ${foreign}, but a missing one ${missing}`);
    });
    await expectNoRowToChange(gateway, () => Promise.all(tries.map((attempt) => attempt())));

    const owner = await callerFor(home, route);
    const missing = await answer(owner, ownCall, field, missingLike(id));
    const found = await answer(owner, ownCall, field, id).finally(() => renewAfter(home, route));
    if (found.startsWith('2') && found !== missing) return;
    throw new Error(`The owner's call proves nothing (see PREPARATIONS in valid-call.ts): ${found}`);
  }

  async function collectIsolationFailures(routes: Route[]) {
    const callers = await strangers();
    const cases = routes.flatMap((route) =>
      idFieldsOf(gateway.spec, route).map((field) => ({ route, field })),
    );
    expect(cases).not.toEqual([]);
    return collectFailures(
      cases,
      ({ route, field }) => describeField(route, field),
      ({ route, field }) => checkIsolation(callers, route, field),
    );
  }

  it('the check for changed rows notices one', async () => {
    const rename = () =>
      gateway.query(`UPDATE tenants SET name = name || '!' WHERE id = $1`, [below.tenantId]);
    await expect(expectNoRowToChange(gateway, rename)).rejects.toThrow('It changed tenants');
  });

  it('no list shows a row of another tenant, or of the parent', async () => {
    const lists = reads().filter(({ path }) => !path.includes('{'));
    const readAll = async (client: Client) => {
      const replies = await Promise.all(lists.map(async (list) => send(client, await validCall(home, list))));
      return replies.map(({ text }) => text).join();
    };
    const marks = [...Object.values(await home.allIds()), PRIVATE_TEXT];
    const own = await readAll((await home.owner()).api);
    expect(marks.filter((mark) => !own.includes(mark))).toEqual([]);

    for (const [client, populated] of await strangers()) {
      const seen = await readAll(client);
      const known = [PRIVATE_TEXT, populated === below && home.tenantId];
      expect(marks.filter((mark) => seen.includes(mark) && !known.includes(mark))).toEqual([]);
    }
  });

  it("every read answers another tenant's id as one that does not exist", async () => {
    expect(await collectIsolationFailures(reads())).toEqual([]);
  });

  it("every write answers another tenant's id as one that does not exist, and changes nothing", async () => {
    expect(await collectIsolationFailures(writes())).toEqual([]);
  });
});

describe('every kind of credential', () => {
  const issue = async (name: string) => gateway.as(await CREDENTIALS[name].issue(gateway, home.home));
  const guardAnswerOf = ({ status }: Response) => ([401, 403, 429].includes(status) ? status : 'let in');

  /** Builds a call that can pass the guard but do nothing: its ids are malformed, and its body is not an object. */
  function inertCall(route: Route): Call {
    const path = Object.fromEntries([...route.path.matchAll(/{(\w+)}/g)].map(([, name]) => [name, '-']));
    return { ...emptyCall(route), path, body: route.operation.requestBody && [] };
  }

  it.each(Object.keys(CREDENTIALS))(
    '%s is accepted by the routes that should accept it, and by no others',
    async (name) => {
      const { token } = await issue(name);
      const logsOut = ({ path }: Route) => path.includes('logout');
      const check = async (route: Route) => {
        // Each call comes from its own address, so that the refused ones do not cause a lockout.
        const client = logsOut(route) ? await issue(name) : gateway.as(token);
        const reply = await send(client, inertCall(route));
        const expected = expectedGuardAnswer(CREDENTIALS[name], route);
        if (guardAnswerOf(reply) !== expected)
          throw new Error(`Expected ${expected}: ${reply.status} ${reply.text}`);
      };
      expect(await collectFailures(guardedRoutes(), nameOf, check, 8)).toEqual([]);
    },
  );

  it.each(['a viewer', "a viewer's sk_ key", "an operator's sk_ key"])('%s changes nothing', async (name) => {
    const client = await issue(name);
    const calls: Call[] = [];
    for (const route of writes()) {
      // These routes are open to a viewer: a login manages its own account, and a WebSocket token only reads.
      if (route.operation['x-access'].login || route.path === '/v1/ws/token') continue;
      calls.push(await validCall(home, route));
    }
    const refused = (call: Call) => send(client, call).expect(403);
    await expectNoRowToChange(gateway, async () => {
      expect(await collectFailures(calls, ({ route }) => nameOf(route), refused, 8)).toEqual([]);
    });
  });

  it("no route gives a key to an owner's sk_ key", async () => {
    const client = await issue("an owner's sk_ key");
    const check = async (route: Route) => {
      const { text } = await send(client, await validCall(home, route));
      renewAfter(home, route);
      expect(text).not.toMatch(/\b(sgw|apik|ds_live|sk|pwl)_\w{20}/);
    };
    const open = writes().filter(
      (route) => expectedGuardAnswer(CREDENTIALS["an owner's sk_ key"], route) === 'let in',
    );
    expect(await collectFailures(open, nameOf, check)).toEqual([]);
  });
});
