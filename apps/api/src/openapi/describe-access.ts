import type { RouteRule } from '#access';
import type { OperationObject } from './operation-object.js';

/** Documents who may call an operation: in its description, in `security`, and for programs in `x-access`. */
export function describeAccess(operation: OperationObject, rule: RouteRule): void {
  const { scopes = [] } = rule;
  const needs = [
    rule.login && 'a login, not a key',
    rule.role && 'the role `admin`',
    rule.adminOr && `the role \`admin\`, or the scope \`${rule.adminOr.scope}\``,
    scopes.length > 0 &&
      `the scope${scopes.length > 1 ? 's' : ''} ${scopes.map((scope) => `\`${scope}\``).join(', ')}`,
  ].filter(Boolean);
  const summary = rule.public ? 'no credential' : needs.join(' and ') || 'any credential';
  operation.description = [operation.description, `**Needs** ${summary}.`].filter(Boolean).join('\n\n');
  operation.security = rule.public ? [] : rule.login ? [{ bearer: [] }] : [{ bearer: [] }, { apiKey: [] }];
  operation['x-access'] = rule;
}
