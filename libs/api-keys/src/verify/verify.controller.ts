import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { KeyVerificationService } from './key-verification.service.js';
import { KeyVerdictDto, VerifyKeyDto } from './verify.dto.js';

@ApiTags('API keys')
@Controller('v1/api-keys')
export class VerifyController {
  constructor(private readonly verifier: KeyVerificationService) {}

  @Post('verify')
  @Scopes('keys:verify')
  @Operation("Check a key, for another service that trusts Postern's keys", { reply: KeyVerdictDto })
  verify(@Caller() caller: Principal, @Body() body: VerifyKeyDto): Promise<KeyVerdictDto> {
    return this.verifier.verify(caller, body);
  }
}
