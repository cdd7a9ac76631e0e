import { ApiProperty } from '@nestjs/swagger';
import type { Surface } from '#access';
import { type DomainError, ReplyField } from '#platform';
import { LynMetaDto } from './lyn-envelope.js';

/** The `type` and `code` of an error with each of these statuses. Any other status keeps Postern's own code. */
const ERROR_KINDS_BY_STATUS: Readonly<Record<number, { type: string; code: string }>> = {
  400: { type: 'invalid_request_error', code: 'invalid_request' },
  401: { type: 'authentication_error', code: 'unauthorized' },
  402: { type: 'billing_error', code: 'insufficient_balance' },
  403: { type: 'permission_error', code: 'forbidden' },
  429: { type: 'rate_limit_error', code: 'rate_limit_exceeded' },
};

class LynErrorDto {
  @ReplyField('permission_error')
  type!: string;

  @ReplyField('forbidden', 'A finer code is in the `X-Error-Code` header.')
  code!: string;

  @ReplyField('Missing scope: sms:send')
  message!: string;
}

class LynFailureDto {
  @ReplyField(false)
  success!: false;

  @ApiProperty({ type: LynErrorDto })
  error!: LynErrorDto;

  @ApiProperty({ type: LynMetaDto })
  meta!: LynMetaDto;
}

/** Words errors in LynSMS's envelope, on every path under `/api/v1` that `SWIFT_SURFACE` does not claim. */
export const LYN_SMS_SURFACE: Surface = {
  pathPrefixes: ['/api/v1'],
  errors: {
    schema: LynFailureDto,
    toReply: (error, { requestId }) => ({ body: toLynFailure(error, requestId) }),
  },
};

function toLynFailure({ status, code, message }: DomainError, requestId: string): LynFailureDto {
  const kind = ERROR_KINDS_BY_STATUS[status] ?? {
    type: status >= 500 ? 'api_error' : 'invalid_request_error',
    code,
  };
  return { success: false, error: { ...kind, message }, meta: { request_id: requestId } };
}
