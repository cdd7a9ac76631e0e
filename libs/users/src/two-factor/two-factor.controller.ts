import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, LoginOnly, type Principal } from '#access';
import { Operation } from '#platform';
import { DoneDto } from '../envelope.js';
import { TOO_MANY_ATTEMPTS } from '../passwords/login-attempt-limiter.js';
import { NO_PASSWORD, WRONG_PASSWORD } from '../passwords/passwords.service.js';
import { WRONG_CODE } from './two-factor-codes.service.js';
import {
  DisableTwoFactorDto,
  EnableTwoFactorDto,
  RecoveryCodesReplyDto,
  TotpSecretReplyDto,
} from './two-factor.dto.js';
import { ALREADY_ON, NO_SECRET, TwoFactorService } from './two-factor.service.js';

@ApiTags('Account')
@Controller('api/users/2fa')
export class TwoFactorController {
  constructor(private readonly twoFactor: TwoFactorService) {}

  @Post('generate')
  @LoginOnly()
  @Operation('Get a secret for an authenticator app', {
    description: 'Signing in is as before until you verify a code.',
    reply: TotpSecretReplyDto,
    errors: { 409: ALREADY_ON },
  })
  generate(@Caller() caller: Principal): Promise<TotpSecretReplyDto> {
    return this.twoFactor.generate(caller);
  }

  @Post('verify')
  @LoginOnly()
  @Operation('Turn two-factor sign-in on with a first code, and get recovery codes', {
    reply: RecoveryCodesReplyDto,
    errors: { 401: WRONG_CODE, 409: [ALREADY_ON, NO_SECRET], 429: TOO_MANY_ATTEMPTS },
  })
  verify(@Caller() caller: Principal, @Body() body: EnableTwoFactorDto): Promise<RecoveryCodesReplyDto> {
    return this.twoFactor.enable(caller, body.token);
  }

  @Post('disable')
  @LoginOnly()
  @Operation('Turn two-factor sign-in off', {
    reply: DoneDto,
    errors: { 401: WRONG_PASSWORD, 409: NO_PASSWORD, 429: TOO_MANY_ATTEMPTS },
  })
  disable(@Caller() caller: Principal, @Body() body: DisableTwoFactorDto): Promise<DoneDto> {
    return this.twoFactor.disable(caller, body.password);
  }
}
