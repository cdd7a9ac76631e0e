import { Body, Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, LoginOnly, type Principal, Scopes } from '#access';
import { IdParam, Operation } from '#platform';
import { DoneDto } from '../envelope.js';
import { LOGIN_ID } from '../logins/login.entity.js';
import { TOO_MANY_ATTEMPTS } from '../passwords/login-attempt-limiter.js';
import { NO_PASSWORD, WRONG_PASSWORD } from '../passwords/passwords.service.js';
import { ChangePasswordDto, ProfileReplyDto, SessionListDto, UpdateProfileDto } from './account.dto.js';
import { AccountService } from './account.service.js';

@ApiTags('Account')
@Controller('api/users')
export class AccountController {
  constructor(private readonly account: AccountService) {}

  @Get('profile')
  @Scopes()
  @Operation('Read the user that you are, or that your key acts as', {
    reply: ProfileReplyDto,
    errors: { 403: 'This key belongs to an app, not to a user' },
  })
  profile(@Caller() caller: Principal): Promise<ProfileReplyDto> {
    return this.account.getProfile(caller);
  }

  @Patch('profile')
  @LoginOnly()
  @Operation('Change your name', { reply: ProfileReplyDto })
  updateProfile(@Caller() caller: Principal, @Body() body: UpdateProfileDto): Promise<ProfileReplyDto> {
    return this.account.updateProfile(caller, body);
  }

  @Post('change-password')
  @LoginOnly()
  @Operation('Change your password, which ends your other logins', {
    reply: DoneDto,
    errors: { 401: WRONG_PASSWORD, 409: NO_PASSWORD, 429: TOO_MANY_ATTEMPTS },
  })
  changePassword(@Caller() caller: Principal, @Body() body: ChangePasswordDto): Promise<DoneDto> {
    return this.account.changePassword(caller, body);
  }

  @Get('sessions')
  @LoginOnly()
  @Operation('List your logins', { reply: SessionListDto })
  listSessions(@Caller() caller: Principal): Promise<SessionListDto> {
    return this.account.listLogins(caller);
  }

  @Delete('sessions/:id')
  @LoginOnly()
  @Operation('End one of your logins', { reply: DoneDto, errors: { 404: 'Session not found' } })
  endSession(@Caller() caller: Principal, @IdParam(LOGIN_ID, 'id') id: string): Promise<DoneDto> {
    return this.account.logOut(caller, id);
  }
}
