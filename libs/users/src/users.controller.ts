import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, Operation } from '#platform';
import { EMAIL_TAKEN } from './user-factory.js';
import { USER_ID } from './user.entity.js';
import {
  CreatedUserDto,
  CreateUserDto,
  PasswordLinkDto,
  UpdateUserDto,
  UserDto,
  UserListDto,
  UserQueryDto,
} from './users.dto.js';
import { NOT_ACTIVE, UsersService } from './users.service.js';

const STRONGER = { 403: 'Your credential cannot manage one that is stronger: it has the role admin' };
const NOT_FOUND = { 404: 'User not found' };
const CHANGE_ERRORS = {
  ...STRONGER,
  ...NOT_FOUND,
  409: 'This would remove the last working admin credential',
};

@ApiTags('Users')
@Controller('v1/users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post()
  @Scopes('users:write')
  @Operation('Invite a user, or create one with a password', {
    description: 'Postern sends no email: pass the `inviteUrl` on yourself.',
    status: 201,
    reply: CreatedUserDto,
    errors: { ...STRONGER, 404: 'Tenant not found', 409: EMAIL_TAKEN },
  })
  create(@Caller() caller: Principal, @Body() body: CreateUserDto): Promise<CreatedUserDto> {
    return this.users.create(caller, body);
  }

  @Get()
  @Scopes('users:read')
  @Operation('List users', { reply: UserListDto })
  list(@Caller() caller: Principal, @Query() query: UserQueryDto): Promise<UserListDto> {
    return this.users.list(caller, query);
  }

  @Get(':userId')
  @Scopes('users:read')
  @Operation('Read a user', { reply: UserDto, errors: NOT_FOUND })
  get(@Caller() caller: Principal, @IdParam(USER_ID) userId: string): Promise<UserDto> {
    return this.users.get(caller, userId);
  }

  @Put(':userId')
  @Scopes('users:write')
  @Operation("Change a user's name or role, or deactivate or reactivate them", {
    description: 'A new role holds from their next request, and cancels unused links made for or by them.',
    reply: UserDto,
    errors: CHANGE_ERRORS,
  })
  update(
    @Caller() caller: Principal,
    @IdParam(USER_ID) userId: string,
    @Body() body: UpdateUserDto,
  ): Promise<UserDto> {
    return this.users.update(caller, userId, body);
  }

  @Delete(':userId')
  @Scopes('users:write')
  @Operation('Deactivate a user; their logins and personal keys stop at once', {
    reply: UserDto,
    errors: CHANGE_ERRORS,
  })
  deactivate(@Caller() caller: Principal, @IdParam(USER_ID) userId: string): Promise<UserDto> {
    return this.users.update(caller, userId, { isActive: false });
  }

  @Post(':userId/password-link')
  @Scopes('users:write')
  @Operation('Make a one-time link at which another user sets a new password', {
    description: 'It replaces any earlier link. Using it ends all their logins.',
    status: 201,
    reply: PasswordLinkDto,
    errors: { ...STRONGER, ...NOT_FOUND, 409: NOT_ACTIVE },
  })
  passwordLink(@Caller() caller: Principal, @IdParam(USER_ID) userId: string): Promise<PasswordLinkDto> {
    return this.users.createPasswordLink(caller, userId);
  }

  @Delete(':userId/two-factor')
  @Scopes('users:write')
  @Operation('Turn off two-factor sign-in for another user, who has lost their codes', {
    reply: UserDto,
    errors: { ...STRONGER, ...NOT_FOUND, 409: NOT_ACTIVE },
  })
  clearTwoFactor(@Caller() caller: Principal, @IdParam(USER_ID) userId: string): Promise<UserDto> {
    return this.users.clearTwoFactor(caller, userId);
  }
}
