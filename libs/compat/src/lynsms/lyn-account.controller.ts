import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { Caller, type Principal, Scopes } from '#access';
import { KEY_ID } from '#api-keys';
import { IdParam, Operation } from '#platform';
import { TenantChoiceDto } from '#tenants';
import { envelopeOf, LynRoutes } from './lyn-envelope.js';
import { LynAccountDto, LynCreateKeyDto, LynKeyDto, LynRevokedKeyDto } from './lyn-account.dto.js';
import { LynAccountService } from './lyn-account.service.js';

@LynRoutes()
@Controller('api/v1')
export class LynAccountController {
  constructor(private readonly account: LynAccountService) {}

  @Get('account')
  @Scopes()
  @Operation('Read your account, which is your tenant', { reply: envelopeOf(LynAccountDto) })
  get(@Caller() caller: Principal, @Query() query: TenantChoiceDto): Promise<LynAccountDto> {
    return this.account.get(caller, query.tenantId);
  }

  @Post('api-keys/create')
  @Scopes('keys:write')
  @Operation('Create a key', {
    description: 'It starts with `ds_live_`, makes 60 requests a minute, and never reaches the platform.',
    status: 201,
    reply: envelopeOf(LynKeyDto),
    errors: { 404: 'Tenant not found', 409: 'An app has 100 active keys at most' },
  })
  createKey(@Caller() caller: Principal, @Body() body: LynCreateKeyDto): Promise<LynKeyDto> {
    return this.account.createKey(caller, body);
  }

  @Delete('api-keys/:id')
  @Scopes('keys:write')
  @Operation('Revoke a key for good', {
    reply: envelopeOf(LynRevokedKeyDto),
    errors: { 404: 'API key not found', 409: 'This would remove the last working admin credential' },
  })
  revokeKey(@Caller() caller: Principal, @IdParam(KEY_ID, 'id') keyId: string): Promise<LynRevokedKeyDto> {
    return this.account.revokeKey(caller, keyId);
  }
}
