import type { RouteRule, Surface } from '#access';
import type { OperationObject } from './operation-object.js';

/** Documents who may call an operation: in its description, in `security`, and for programs in `x-access`. */
export function describeAccess(operation: OperationObject, rule: RouteRule, { credential }: Surface): void {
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
  const schemes = credential
    ? Object.keys(credential.schemes)
    : ['bearer', ...(rule.login ? [] : ['apiKey'])];
  operation.security = rule.public ? [] : schemes.map((name) => ({ [name]: [] }));
  operation['x-access'] = rule;
}
