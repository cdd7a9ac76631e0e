import { getSchemaPath } from '@nestjs/swagger';
import type { RouteRule } from '#access';
import { DomainError, type ErrorFormat, type ErrorMessages } from '#platform';
import type { OperationObject } from './operation-object.js';

const EXAMPLE_REQUEST_ID = '7c0e5a52-1b0f-4c7e-9d55-3f6a2b8e41d0';
const EXAMPLE_CODES: Record<number, string> = {
  400: 'invalid_input',
  401: 'invalid_key',
  403: 'missing_scope',
  404: 'not_found',
  429: 'rate_limited',
};

/**
 * Documents an operation's error replies, in the error format of its path: those that it declares, and those that
 * follow from its body, query and access rule.
 */
export function describeErrors(
  operation: OperationObject,
  rule: RouteRule,
  own: readonly ErrorMessages[],
  format: ErrorFormat,
): void {
  const byStatus = new Map<number, string[]>();
  for (const [status, messages] of [...own, ...sharedErrors(operation, rule)].flatMap((each) =>
    Object.entries(each),
  )) {
    byStatus.set(Number(status), [...(byStatus.get(Number(status)) ?? []), messages].flat());
  }
  for (const [status, messages] of byStatus) {
    const error = new DomainError(status, EXAMPLE_CODES[status] ?? 'error', messages[0] ?? '');
    const example = format.body(error, EXAMPLE_REQUEST_ID);
    operation.responses[status] = {
      description: [...new Set(messages)].map((message) => `- ${message}`).join('\n'),
      content: { 'application/json': { schema: { $ref: getSchemaPath(format.schema) }, example } },
    };
  }
}

function sharedErrors({ requestBody, parameters = [] }: OperationObject, rule: RouteRule): ErrorMessages[] {
  const errors: ErrorMessages[] = [];
  if (requestBody) errors.push({ 400: ['Invalid JSON', 'A field is not valid'], 413: 'Payload too large' });
  const queries = parameters.flatMap((each) => ('in' in each && each.in === 'query' ? each.name : []));
  if (queries.length > 0) errors.push({ 400: 'A query parameter is not valid' });
  if (queries.includes('tenantId')) errors.push({ 404: 'Tenant not found' });
  if (!rule.public) {
    errors.push({
      400: 'Send one credential, not two different ones',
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
