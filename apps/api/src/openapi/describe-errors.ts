import { getSchemaPath } from '@nestjs/swagger';
import type { RouteRule, Surface } from '#access';
import { DomainError, type ErrorMessages, type ErrorReply } from '#platform';
import type { OperationObject } from './operation-object.js';

const EXAMPLE_REQUEST_ID = '7c0e5a52-1b0f-4c7e-9d55-3f6a2b8e41d0';
const EXAMPLE_CODES: Record<number, string> = {
  400: 'invalid_input',
  401: 'invalid_key',
  403: 'missing_scope',
  404: 'not_found',
  429: 'rate_limited',
};

interface DescribedRoute {
  readonly path: string;
  readonly surface: Surface;
  readonly rule: RouteRule;
}

/**
 * Documents an operation's error replies, as its surface words them: those that it declares, and those that follow
 * from its body, query and access rule.
 */
export function describeErrors(
  operation: OperationObject,
  route: DescribedRoute,
  own: readonly ErrorMessages[],
): void {
  const { path, surface } = route;
  const byStatus = new Map<number, { messages: Set<string>; example: ErrorReply }>();
  for (const [declaredStatus, declared] of [...own, ...sharedErrors(operation, route)].flatMap(
    Object.entries<ErrorMessages[number]>,
  )) {
    const messages = [declared].flat();
    const code = EXAMPLE_CODES[Number(declaredStatus)] ?? 'error';
    const error = new DomainError(Number(declaredStatus), code, messages[0] ?? '');
    const example = surface.errors.toReply(error, { requestId: EXAMPLE_REQUEST_ID, path });
    // A surface may answer with another status than the error's, as Kannel's does with 403 for a wrong password.
    const status = example.status ?? error.status;
    const earlier = byStatus.get(status);
    byStatus.set(status, {
      example,
      ...earlier,
      messages: new Set([...(earlier?.messages ?? []), ...messages]),
    });
  }
  for (const [status, { messages, example }] of byStatus) {
    const { contentType = 'application/json', body } = example;
    const dto = typeof body === 'string' ? undefined : surface.errors.schema;
    const schema = dto ? { $ref: getSchemaPath(dto) } : { type: 'string' };
    operation.responses[status] = {
      description: [...messages].map((message) => `- ${message}`).join('\n'),
      content: { [contentType]: { schema, example: body } },
    };
  }
}

function sharedErrors(
  { requestBody, parameters = [] }: OperationObject,
  { path, rule, surface }: DescribedRoute,
): ErrorMessages[] {
  const errors: ErrorMessages[] = [];
  if (requestBody && !surface.readBody) errors.push({ 400: 'Invalid JSON' });
  if (requestBody) errors.push({ 400: 'A field is not valid', 413: 'Payload too large' });
  const queries = parameters.flatMap((each) => ('in' in each && each.in === 'query' ? each.name : []));
  if (queries.length > 0) errors.push({ 400: 'A query parameter is not valid' });
  // The native routes' ids declare this error themselves, through `IdParam`.
  if (surface.credential && path.includes('{')) errors.push({ 400: 'A path parameter is not valid' });
  if (queries.includes('tenantId')) errors.push({ 404: 'Tenant not found' });
  if (!rule.public && !surface.credential)
    errors.push({ 400: 'Send one credential, not two different ones' });
  if (!rule.public) {
    errors.push({
      401: ['Missing or invalid API key', 'Invalid API key'],
      403: [
        ...accessErrorMessages(rule),
        'Tenant suspended or inactive',
        'This key may not be used from 203.0.113.7',
      ],
      429: 'Too many requests',
    });
  }
  return [...errors, { 503: 'The database is unavailable' }];
}

function accessErrorMessages({ login, role, adminOr, scopes = [] }: RouteRule): string[] {
  return [
    ...(login ? ['This needs a login, not an API key'] : []),
    ...(role ? ['Admin API key required'] : []),
    ...(adminOr ? [adminOr.refusal] : []),
    ...scopes.map((scope) => `Missing scope: ${scope}`),
  ];
}
