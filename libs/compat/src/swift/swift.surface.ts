import { STATUS_CODES } from 'node:http';
import { ApiProperty } from '@nestjs/swagger';
import type { Surface } from '#access';
import { type DomainError, ReplyField } from '#platform';

const NO_SCOPE = 'access_denied.no_scope';
/**
 * Postern's codes for a caller that lacks a scope or may not act on the target. Swift has one code for them
 * all.
 */
const MISSING_AUTHORITY_CODES = ['missing_scope', 'not_covered', 'personal_key', 'not_impersonable'];

class SwiftErrorDto {
  @ReplyField(NO_SCOPE)
  code!: string;

  @ReplyField('none')
  sub_code!: string;

  @ReplyField('Forbidden')
  title!: string;

  @ReplyField('Missing scope: keys:write')
  detail!: string;

  @ApiProperty({
    type: 'object',
    additionalProperties: { type: 'string' },
    example: { action: 'write', level: 'account', resource: 'keys' },
  })
  params!: object;
}

class SwiftErrorsDto {
  @ApiProperty({ type: [SwiftErrorDto] })
  errors!: SwiftErrorDto[];
}

/** Words errors in Swift's envelope, on Swift's paths. */
export const SWIFT_SURFACE: Surface = {
  pathPrefixes: ['/api/v1/api_keys', '/api/v1/accounts'],
  errors: { schema: SwiftErrorsDto, toReply: (error) => ({ body: toSwiftErrors(error) }) },
};

function toSwiftErrors(error: DomainError): SwiftErrorsDto {
  const title = STATUS_CODES[error.status] ?? 'Error';
  return { errors: [{ ...toSwiftCodeAndParams(error), sub_code: 'none', title, detail: error.message }] };
}

/**
 * A 403 gets one of Swift's `access_denied` codes, with the missing scope split into a resource and an
 * action. Any other error keeps Postern's own code.
 */
function toSwiftCodeAndParams({ status, code, extras }: DomainError): Pick<SwiftErrorDto, 'code' | 'params'> {
  if (status !== 403) return { code, params: extras.details ?? {} };
  const [resource, action] = String(extras.details?.scope ?? 'keys:manage').split(':');
  return {
    code: MISSING_AUTHORITY_CODES.includes(code) ? NO_SCOPE : `access_denied.${code}`,
    params: { action, level: 'account', resource },
  };
}
