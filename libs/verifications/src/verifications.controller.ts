import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { NO_PRICE } from '#prices';
import { RecentDaysQueryDto } from '#tenants';
import { CodeSendingService } from './code-sending.service.js';
import { NOT_TO_A_SANDBOX, TOO_MANY_CHECKS, TOO_MANY_SENDS } from './verification-errors.js';
import { VERIFICATION_ID } from './verification.entity.js';
import {
  CheckedVerificationDto,
  CheckVerificationDto,
  StartedVerificationDto,
  StartVerificationDto,
  VerificationStatsDto,
} from './verifications.dto.js';
import { NAME_A_VERIFICATION, VerificationsService } from './verifications.service.js';

const CHECK_EXAMPLES = {
  'By number': { value: { to: '+15551234567', code: '123456' } },
  'By id': { value: { verificationId: VERIFICATION_ID.example, code: '123456' } },
};

@ApiTags('Verifications')
@Controller('v1/verifications')
export class VerificationsController {
  constructor(
    private readonly sending: CodeSendingService,
    private readonly verifications: VerificationsService,
  ) {}

  @Post()
  @Scopes('sms:send')
  @Operation('Send a one-time code', {
    description:
      'While the code lives, a repeat sends it again under the same id. Its message shows it only if a sandbox took it.',
    status: 201,
    reply: StartedVerificationDto,
    errors: {
      402: ['The balance is too low', NO_PRICE],
      404: 'App not found',
      409: NOT_TO_A_SANDBOX,
      422: 'No carrier sends from +15550001111 to +15551234567',
      429: [TOO_MANY_SENDS, TOO_MANY_CHECKS],
    },
  })
  async start(
    @Caller() caller: Principal,
    @Body() body: StartVerificationDto,
  ): Promise<StartedVerificationDto> {
    const { verification, messageId } = await this.sending.send(caller, body);
    return {
      verificationId: verification.id,
      status: 'pending',
      messageId,
      expiresAt: verification.expiresAt,
    };
  }

  @Post('check')
  @Scopes('sms:send')
  @ApiBody({ type: CheckVerificationDto, examples: CHECK_EXAMPLES })
  @Operation('Check a code that a person entered', {
    description: 'A wrong code is a 200 too, so read `status`. One that is approved or expired is a 404.',
    reply: CheckedVerificationDto,
    errors: { 400: NAME_A_VERIFICATION, 404: 'Verification not found', 429: TOO_MANY_CHECKS },
  })
  async check(
    @Caller() caller: Principal,
    @Body() body: CheckVerificationDto,
  ): Promise<CheckedVerificationDto> {
    const { id, status } = await this.verifications.check(caller, body, body.code);
    return { verificationId: id, status: status === 'approved' ? 'approved' : 'pending' };
  }

  @Get('stats')
  @Scopes('sms:read')
  @Operation('Count the codes that were sent and entered', {
    reply: VerificationStatsDto,
    errors: { 404: 'Tenant not found' },
  })
  stats(@Caller() caller: Principal, @Query() query: RecentDaysQueryDto): Promise<VerificationStatsDto> {
    return this.verifications.count(caller, query);
  }
}
