import { Body, Controller, Delete, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, LoginOnly, type Principal } from '#access';
import { IdParam, Operation } from '#platform';
import { DoneDto } from '#users';
import { KEY_ID } from '../api-key.entity.js';
import { CreatedPersonalKeyReplyDto, CreatePersonalKeyDto, PersonalKeyListDto } from './personal-keys.dto.js';
import { PersonalKeysService, TOO_MANY_KEYS } from './personal-keys.service.js';

@ApiTags('Account')
@Controller('api/users/api-keys')
export class PersonalKeysController {
  constructor(private readonly keys: PersonalKeysService) {}

  @Get()
  @LoginOnly()
  @Operation('List your active personal keys', { reply: PersonalKeyListDto })
  list(@Caller() caller: Principal): Promise<PersonalKeyListDto> {
    return this.keys.list(caller);
  }

  @Post()
  @LoginOnly()
  @Operation('Create a personal key', {
    description: 'It acts as you, but manages no key, user or account, and never administers the platform.',
    status: 201,
    reply: CreatedPersonalKeyReplyDto,
    errors: { 429: TOO_MANY_KEYS },
  })
  create(
    @Caller() caller: Principal,
    @Body() body: CreatePersonalKeyDto,
  ): Promise<CreatedPersonalKeyReplyDto> {
    return this.keys.create(caller, body);
  }

  @Delete(':id')
  @LoginOnly()
  @Operation('Revoke a personal key', { reply: DoneDto, errors: { 404: 'API key not found' } })
  revoke(@Caller() caller: Principal, @IdParam(KEY_ID, 'id') id: string): Promise<DoneDto> {
    return this.keys.revoke(caller, id);
  }
}
