import type { Gateway } from '../../harness/index.js';
import type { Route } from '../../harness/openapi-validator.js';
import { collectFailures } from './call.js';
import { fieldsIn, fieldsOf, nameOf, type Schema } from './fields.js';

interface Content {
  schema?: Schema;
  example?: unknown;
  examples?: object;
}

/** These products answer a wrong password with 403, and Jasmin a rate limit too. */
const GUARD_STATUSES_BY_TAG = { 'Kannel compatibility': [403, 429], 'Jasmin compatibility': [403] };

function need(present: unknown, what: string) {
  if (!present) throw new Error(`It lacks ${what}`);
}

const hasExample = (content: Content) =>
  (content.example ?? content.examples ?? content.schema?.example) !== undefined;

/** Defines the tests that the API reference is complete: every operation has a summary, examples and its errors. */
export function describeOpenApi(gateway: Gateway) {
  const everyOperation = async (check: (route: Route) => void) =>
    expect(await collectFailures(gateway.spec.routes, nameOf, check)).toEqual([]);

  describe('the OpenAPI file', () => {
    it('gives every operation a summary, a described tag and its scopes', () =>
      everyOperation(({ operation: { summary, tags, description, security, 'x-access': rule } }) => {
        const tag = gateway.spec.document.tags.find(({ name }) => name === tags?.[0]);
        need(summary, 'a summary');
        need(tag?.description, 'a tag from introduction.ts');
        need(rule.public || security.length > 0, 'a security scheme');
        for (const scope of rule.scopes ?? []) need(description.includes(scope), `a mention of ${scope}`);
      }));

    it('has an example of every body, and of every parameter that is required', () =>
      everyOperation((route) => {
        for (const [type, content] of Object.entries<Content>(route.operation.requestBody?.content ?? {})) {
          need(hasExample(content), `an example of its ${type} body`);
        }
        const fields = fieldsOf(gateway.spec, route);
        for (const [, name] of route.path.matchAll(/{(\w+)}/g)) {
          need(
            fields.find((field) => field.place === 'path' && field.name === name),
            `the parameter ${name}`,
          );
        }
        for (const { name, required, schema } of fields)
          need(!required || schema.example, `an example of ${name}`);
      }));

    it('describes a success of every operation, with an example of each field', () =>
      everyOperation(({ operation: { responses } }) => {
        const successes = Object.keys(responses).filter((status) => Number(status) < 400);
        need(successes.length > 0, 'a success');
        for (const status of successes) {
          const json: Content = responses[status].content?.['application/json'] ?? {};
          for (const { trail, schema } of hasExample(json) ? [] : fieldsIn(gateway.spec, json.schema ?? {})) {
            const isPlain =
              ['string', 'number', 'integer'].includes(schema.type ?? '') && trail.at(-1) !== '0';
            need(!isPlain || hasExample({ schema }) || 'enum' in schema, `an example of ${trail.join('.')}`);
          }
        }
      }));

    it('lists the errors of every operation, each with an example', () =>
      everyOperation(({ path, operation: { responses, requestBody, tags, 'x-access': rule } }) => {
        const refusals = GUARD_STATUSES_BY_TAG[tags[0]] ?? [401, 403, 429];
        const guarded = rule.public ? [] : [...refusals, ...(path.includes('{') ? [404] : [])];
        for (const status of [...guarded, ...(requestBody ? [400, 413] : []), 503]) {
          const { description, content = {} } = responses[status] ?? {};
          need(description && Object.values<Content>(content).some(hasExample), `the error ${status}`);
        }
      }));

    it('puts /v1 first, beginning with sending a message', () => {
      const { routes, document } = gateway.spec;
      const inOrder = document.tags.flatMap(({ name }) =>
        routes.filter(({ operation }) => operation.tags[0] === name),
      );
      const surfaces = inOrder.map(({ path }) => path.split('/')[1]);
      expect(nameOf(inOrder[0])).toBe('POST /v1/sms/send');
      expect(surfaces.lastIndexOf('v1')).toBeLessThan(surfaces.indexOf('api'));
    });

    it('is served at /docs, with its scripts and styles, to anyone', async () => {
      const page = await gateway.as().get('/docs').expect(200).expect('Content-Type', /html/);
      const files = [...page.text.matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)].map(([, file]) => file);
      expect(files.length).toBeGreaterThan(1);
      for (const file of files) {
        const { origin, pathname } = new URL(file, `${gateway.url}/docs`);
        expect(origin).toBe(gateway.url);
        await gateway.as().get(pathname).expect(200);
      }
    });
  });
}
