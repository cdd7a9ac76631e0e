import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IMPERSONATION_ERRORS, KEY_ID } from '#api-keys';
import { IdParam, Operation } from '#platform';
import { TENANT_ID } from '#tenants';
import { USER_ID } from '#users';
import {
  SwiftCreateKeyDto,
  SwiftKeyDto,
  SwiftKeyListDto,
  SwiftPageQueryDto,
  SwiftUserDto,
} from './swift.dto.js';
import { SwiftService } from './swift.service.js';

const NOT_FOUND = { 404: 'API key not found' };
const CREATE_KEY_OPERATION = {
  description:
    'It has SMPP credentials, inherits its scopes and limits as on `/v1`, and never reaches the platform.',
  status: 201,
  reply: SwiftKeyDto,
  errors: { 404: 'Tenant not found', 409: 'An app has 100 active keys at most' },
};

@ApiTags('Swift compatibility')
@Controller('api/v1')
export class SwiftController {
  constructor(private readonly swift: SwiftService) {}

  @Post('api_keys')
  @Scopes('keys:write')
  @Operation('Create a key for your own account', CREATE_KEY_OPERATION)
  create(@Caller() caller: Principal, @Body() body: SwiftCreateKeyDto): Promise<SwiftKeyDto> {
    return this.swift.createKey(caller, body);
  }

  @Post('accounts/:account_id/api_keys')
  @Scopes('keys:write')
  @Operation('Create a key for an account, which is a tenant', CREATE_KEY_OPERATION)
  createForAccount(
    @Caller() caller: Principal,
    @IdParam(TENANT_ID, 'account_id') tenantId: string,
    @Body() body: SwiftCreateKeyDto,
  ): Promise<SwiftKeyDto> {
    return this.swift.createKey(caller, body, tenantId);
  }

  @Get('api_keys')
  @Scopes('keys:read')
  @Operation('List the keys in your reach, with those of sub-accounts', { reply: SwiftKeyListDto })
  list(@Caller() caller: Principal, @Query() query: SwiftPageQueryDto): Promise<SwiftKeyListDto> {
    return this.swift.listKeys(caller, query);
  }

  @Get('api_keys/:id')
  @Scopes('keys:read')
  @Operation('Read a key', { reply: SwiftKeyDto, errors: NOT_FOUND })
  get(@Caller() caller: Principal, @IdParam(KEY_ID, 'id') keyId: string): Promise<SwiftKeyDto> {
    return this.swift.getKey(caller, keyId);
  }

  @Delete('api_keys/:id')
  @Scopes('keys:write')
  @Operation('Revoke a key for good', {
    status: 204,
    errors: { ...NOT_FOUND, 409: 'This would remove the last working admin credential' },
  })
  revoke(@Caller() caller: Principal, @IdParam(KEY_ID, 'id') keyId: string): Promise<void> {
    return this.swift.revokeKey(caller, keyId);
  }

  @Get('api_keys/:api_key_id/impersonated_user')
  @Scopes('keys:read')
  @Operation('Read the user that a key impersonates', {
    reply: SwiftUserDto,
    errors: IMPERSONATION_ERRORS.get,
  })
  getUser(@Caller() caller: Principal, @IdParam(KEY_ID, 'api_key_id') keyId: string): Promise<SwiftUserDto> {
    return this.swift.getImpersonatedUser(caller, keyId);
  }

  @Put('api_keys/:api_key_id/impersonated_user/:id')
  @Scopes('keys:write')
  @Operation("Add a user's scopes and reach to a key", {
    reply: SwiftUserDto,
    errors: IMPERSONATION_ERRORS.set,
  })
  setUser(
    @Caller() caller: Principal,
    @IdParam(KEY_ID, 'api_key_id') keyId: string,
    @IdParam(USER_ID, 'id') userId: string,
  ): Promise<SwiftUserDto> {
    return this.swift.setImpersonatedUser(caller, keyId, userId);
  }

  @Delete('api_keys/:api_key_id/impersonated_user')
  @Scopes('keys:write')
  @Operation('Stop a key impersonating', { status: 204, errors: IMPERSONATION_ERRORS.remove })
  removeUser(@Caller() caller: Principal, @IdParam(KEY_ID, 'api_key_id') keyId: string): Promise<void> {
    return this.swift.removeImpersonatedUser(caller, keyId);
  }
}
