/** Derives the generated sources of apps/client from the OpenAPI document. generate.js writes them. */
import openapiTypes, { astToString } from 'openapi-typescript';
import ts from 'typescript';

const HEADER = '// Generated from openapi.json by `npm run generate`.\n\n';

/** The client throws an error reply as a `PosternError`, so one entry stands for all the error replies of a route. */
const ERROR_RESPONSE = {
  description: 'The client throws this as a `PosternError`.',
  content: { 'application/json': { schema: { $ref: '#/components/schemas/ErrorDto' } } },
};

/** Returns the text of each generated file, by its path. */
export async function clientSources(document) {
  const operations = Object.entries(document.paths)
    .flatMap(([path, item]) =>
      Object.entries(item).map(([method, operation]) => ({ path, method, operation })),
    )
    // The routes of other products are for those products' own clients.
    .filter(({ operation }) => !operation.tags?.some((tag) => tag.endsWith('compatibility')));
  return {
    'apps/client/src/schema.gen.ts': HEADER + (await typesOf(document, operations)),
    'apps/client/src/routes.gen.ts': HEADER + routeTablesOf(document, operations),
  };
}

async function typesOf(document, operations) {
  const paths = {};
  for (const { path, method, operation } of operations) {
    const successes = Object.entries(operation.responses).filter(([status]) => Number(status) < 400);
    const responses = { ...Object.fromEntries(successes), default: { $ref: '#/components/responses/Error' } };
    paths[path] = { ...paths[path], [method]: { ...operation, responses } };
  }
  const responses = { Error: ERROR_RESPONSE };
  const schemas = schemasUsedBy([paths, responses], document.components.schemas);
  const trimmed = JSON.stringify({ ...document, paths, components: { schemas, responses } });
  // Keep a field that has a default optional in the types, since a request may leave it out.
  return astToString(await openapiTypes(trimmed, { defaultNonNullable: false, transform: typeOfFile }));
}

/** A file would otherwise be typed as a string, which cannot hold its bytes. */
function typeOfFile({ format }) {
  if (format !== 'binary') return undefined;
  return ts.factory.createUnionTypeNode(
    ['Blob', 'Uint8Array'].map((name) => ts.factory.createTypeReferenceNode(name)),
  );
}

/** Returns the schemas that `root` refers to, directly or through one another. */
function schemasUsedBy(root, schemas) {
  const namesIn = (node) =>
    [...JSON.stringify(node).matchAll(/"#\/components\/schemas\/([^"]+)"/g)].map(([, name]) => name);
  const used = new Set(namesIn(root));
  // The loop also visits the names that are added while it runs.
  for (const name of used) for (const each of namesIn(schemas[name])) used.add(each);
  return Object.fromEntries(Object.entries(schemas).filter(([name]) => used.has(name)));
}

function routeTablesOf(document, operations) {
  const taking = (verb, parameter) =>
    operations.filter(
      ({ method, operation }) =>
        method === verb && operation.parameters?.some(({ name }) => name === parameter),
    );
  const posts = taking('post', 'Idempotency-Key').map(({ path }) => `  '${path}',\n`);
  const lists = taking('get', 'page').map((each) => `  '${each.path}': '${rowsFieldOf(document, each)}',\n`);
  return `/** The POST routes that heed \`Idempotency-Key\`. */
export const IDEMPOTENT_POSTS = [\n${posts.join('')}] as const;

/** The routes that answer in pages, and the field of a page that holds its rows. */
export const LIST_FIELDS = {\n${lists.join('')}} as const;
`;
}

function rowsFieldOf(document, { path, operation }) {
  const name = operation.responses[200].content['application/json'].schema.$ref.split('/').at(-1);
  const { properties } = document.components.schemas[name];
  const arrays = Object.keys(properties).filter((field) => properties[field].type === 'array');
  if (arrays.length !== 1)
    throw new Error(`A page of ${path} must have one array, for the client to iterate over`);
  return arrays[0];
}
