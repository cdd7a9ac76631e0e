import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { RotatedKeyDto } from '#apps';
import { IdParam, Operation } from '#platform';
import { KEY_ID } from './api-key.entity.js';
import {
  CreatedKeyDto,
  CreateKeyDto,
  KeyDto,
  KeyListDto,
  KeyQueryDto,
  LenientCreateKeyDto,
  RevokedKeyDto,
  RotateKeyDto,
  UpdateKeyDto,
} from './api-keys.dto.js';
import { ApiKeysService } from './api-keys.service.js';

const STRONGER = { 403: 'Your credential cannot manage one that is stronger: it has tenant:manage' };
const NOT_FOUND = { 404: 'API key not found' };
const LAST_ADMIN = 'This would remove the last working admin credential';
const CREATE_OPERATION = {
  description:
    "What is left out is inherited from the calling key, or from the app's primary key if that is another app.",
  status: 201,
  reply: CreatedKeyDto,
  errors: { ...STRONGER, 404: 'App not found', 409: 'An app has 100 active keys at most' },
};

@ApiTags('API keys')
@Controller('v1/api-keys')
export class ApiKeysController {
  constructor(private readonly keys: ApiKeysService) {}

  @Post()
  @Scopes('keys:write')
  @Operation('Create a key', CREATE_OPERATION)
  create(@Caller() caller: Principal, @Body() body: CreateKeyDto): Promise<CreatedKeyDto> {
    return this.keys.create(caller, body);
  }

  @Post('create')
  @Scopes('keys:write')
  @Operation('Create a key (an alias that ignores unknown fields)', CREATE_OPERATION)
  createByAlias(@Caller() caller: Principal, @Body() body: LenientCreateKeyDto): Promise<CreatedKeyDto> {
    return this.keys.create(caller, body);
  }

  @Get()
  @Scopes('keys:read')
  @Operation('List keys', { reply: KeyListDto })
  list(@Caller() caller: Principal, @Query() query: KeyQueryDto): Promise<KeyListDto> {
    return this.keys.list(caller, query);
  }

  @Get(':keyId')
  @Scopes('keys:read')
  @Operation('Read a key', { reply: KeyDto, errors: NOT_FOUND })
  get(@Caller() caller: Principal, @IdParam(KEY_ID) keyId: string): Promise<KeyDto> {
    return this.keys.get(caller, keyId);
  }

  @Put(':keyId')
  @Scopes('keys:write')
  @Operation('Edit, disable or enable a key', {
    reply: KeyDto,
    errors: { ...STRONGER, ...NOT_FOUND, 409: ['This key has been revoked', LAST_ADMIN] },
  })
  update(
    @Caller() caller: Principal,
    @IdParam(KEY_ID) keyId: string,
    @Body() body: UpdateKeyDto,
  ): Promise<KeyDto> {
    return this.keys.update(caller, keyId, body);
  }

  @Delete(':keyId')
  @Scopes('keys:write')
  @Operation('Revoke a key for good', {
    reply: RevokedKeyDto,
    errors: { ...STRONGER, ...NOT_FOUND, 409: LAST_ADMIN },
  })
  revoke(@Caller() caller: Principal, @IdParam(KEY_ID) keyId: string): Promise<RevokedKeyDto> {
    return this.keys.revoke(caller, keyId);
  }

  @Post(':keyId/rotate')
  @Scopes('keys:write')
  @Operation("Replace a key's secrets, with a grace period for the old ones", {
    reply: RotatedKeyDto,
    errors: { ...STRONGER, ...NOT_FOUND, 409: 'This key has been revoked' },
  })
  rotate(
    @Caller() caller: Principal,
    @IdParam(KEY_ID) keyId: string,
    @Body() body: RotateKeyDto,
  ): Promise<RotatedKeyDto> {
    return this.keys.rotate(caller, keyId, body.graceSeconds);
  }
}
