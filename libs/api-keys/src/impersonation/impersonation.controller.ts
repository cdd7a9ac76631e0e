import { Body, Controller, Delete, Get, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, OkDto, Operation } from '#platform';
import { UserDto } from '#users';
import { KEY_ID } from '../api-key.entity.js';
import { ImpersonateDto } from './impersonation.dto.js';
import { IMPERSONATION_ERRORS, ImpersonationService } from './impersonation.service.js';

@ApiTags('API keys')
@Controller('v1/api-keys/:keyId/impersonated-user')
export class ImpersonationController {
  constructor(private readonly impersonation: ImpersonationService) {}

  @Get()
  @Scopes('keys:read')
  @Operation('Read the user that a key impersonates', { reply: UserDto, errors: IMPERSONATION_ERRORS.get })
  get(@Caller() caller: Principal, @IdParam(KEY_ID) keyId: string): Promise<UserDto> {
    return this.impersonation.get(caller, keyId);
  }

  @Put()
  @Scopes('keys:write')
  @Operation("Add a user's scopes and reach to a key", {
    description: 'The key gets those that the user has now, for as long as the user keeps them.',
    reply: UserDto,
    errors: IMPERSONATION_ERRORS.set,
  })
  set(
    @Caller() caller: Principal,
    @IdParam(KEY_ID) keyId: string,
    @Body() body: ImpersonateDto,
  ): Promise<UserDto> {
    return this.impersonation.set(caller, keyId, body.userId);
  }

  @Delete()
  @Scopes('keys:write')
  @Operation('Stop a key impersonating', { reply: OkDto, errors: IMPERSONATION_ERRORS.remove })
  remove(@Caller() caller: Principal, @IdParam(KEY_ID) keyId: string): Promise<OkDto> {
    return this.impersonation.remove(caller, keyId);
  }
}
