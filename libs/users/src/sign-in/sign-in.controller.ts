import { Body, Controller, Get, Post, Res } from '@nestjs/common';
import { ApiExtraModels, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { Caller, ClientAddress, LoginOnly, type Principal, Public } from '#access';
import { DomainError, InvalidInputError, Operation } from '#platform';
import { ProfileReplyDto } from '../account/account.dto.js';
import { AccountService } from '../account/account.service.js';
import { DoneDto } from '../envelope.js';
import { INVALID_LINK, INVALID_VERIFICATION } from '../links/one-time-tokens.service.js';
import { PasswordLinksService } from '../links/password-links.service.js';
import { CallingDevice, type Device } from '../logins/device.js';
import { LoginCookieService } from '../logins/login-cookie.service.js';
import { LOGIN_ENDED } from '../logins/login-ended.js';
import { LoginsService, type LoginTokens } from '../logins/logins.service.js';
import { TOO_MANY_ATTEMPTS } from '../passwords/login-attempt-limiter.js';
import { WRONG_LOGIN } from '../passwords/passwords.service.js';
import { WRONG_CODE } from '../two-factor/two-factor-codes.service.js';
import { EMAIL_TAKEN } from '../user-factory.js';
import {
  LogInDto,
  LogInReplyDto,
  RefreshDto,
  SecondFactorDto,
  SetPasswordDto,
  SetUpDto,
  SignInOptionsReplyDto,
  SignUpDto,
  TokensReplyDto,
  VerificationDto,
} from './sign-in.dto.js';
import { SignInService } from './sign-in.service.js';
import { HAS_OPERATOR, SIGNUP_CLOSED, SignUpService } from './sign-up.service.js';

const SUSPENDED = { 403: 'Tenant suspended or inactive' };
const PassthroughResponse = (): ParameterDecorator => Res({ passthrough: true });

@ApiTags('Sign-in')
@ApiExtraModels(VerificationDto)
@Controller('api/auth')
export class SignInController {
  constructor(
    private readonly signIn: SignInService,
    private readonly signUp: SignUpService,
    private readonly logins: LoginsService,
    private readonly links: PasswordLinksService,
    private readonly account: AccountService,
    private readonly cookies: LoginCookieService,
  ) {}

  @Get('options')
  @Public()
  @Operation('Tell which ways of signing in are on', { reply: SignInOptionsReplyDto })
  options(@PassthroughResponse() response: Response): Promise<SignInOptionsReplyDto> {
    return this.signUp.getSignInOptions(Boolean(this.cookies.read(response, 'refresh')));
  }

  @Post('login')
  @Public()
  @Operation('Sign in with a password', {
    description: 'Every route that signs in also sets the refresh token as an httpOnly cookie.',
    reply: LogInReplyDto,
    errors: { 401: WRONG_LOGIN, ...SUSPENDED, 429: TOO_MANY_ATTEMPTS },
  })
  async login(
    @Body() body: LogInDto,
    @CallingDevice() device: Device,
    @PassthroughResponse() response: Response,
  ): Promise<LogInReplyDto> {
    const result = await this.signIn.signInWithPassword(body, device);
    if ('token' in result) return this.replySignedIn(response, result);
    return { message: 'Enter your two-factor code', requires2FA: true, data: result };
  }

  @Post('login/verify-2fa')
  @Public()
  @Operation('Finish signing in with a two-factor code or a recovery code', {
    reply: TokensReplyDto,
    errors: { 401: [WRONG_CODE, INVALID_VERIFICATION], ...SUSPENDED, 429: TOO_MANY_ATTEMPTS },
  })
  async verifySecondFactor(
    @Body() body: SecondFactorDto,
    @CallingDevice() device: Device,
    @PassthroughResponse() response: Response,
  ): Promise<TokensReplyDto> {
    const token = body.verificationToken ?? this.cookies.read(response, 'verification');
    if (!token) throw new InvalidInputError('verificationToken is required', 'verificationToken');
    return this.replySignedIn(response, await this.signIn.signInWithCode(token, body.code, device));
  }

  @Post('refresh')
  @Public()
  @Operation('Trade a refresh token for new tokens', {
    description: 'A refresh token is good once. Sending it again ends its login.',
    reply: TokensReplyDto,
    errors: { 401: LOGIN_ENDED, ...SUSPENDED },
  })
  async refresh(
    @Body() body: RefreshDto,
    @CallingDevice() device: Device,
    @PassthroughResponse() response: Response,
  ): Promise<TokensReplyDto> {
    const presentedToken = body.refreshToken ?? this.cookies.read(response, 'refresh') ?? '';
    const tokens = await this.logins.refresh(presentedToken, device).catch((error: unknown) => {
      if (error instanceof DomainError && !body.refreshToken) this.cookies.clear(response, 'refresh');
      throw error;
    });
    const reply = this.replySignedIn(response, tokens);
    // A script in the page must not be able to turn the cookie into a token that it can read.
    return body.refreshToken ? reply : { ...reply, data: { ...reply.data, refreshToken: undefined } };
  }

  @Post('logout')
  @LoginOnly()
  @Operation('End this login', { reply: DoneDto })
  logout(@Caller() caller: Principal, @PassthroughResponse() response: Response): Promise<DoneDto> {
    this.cookies.clear(response, 'refresh');
    return this.account.logOut(caller);
  }

  @Post('logout-all')
  @LoginOnly()
  @Operation('End all your logins', { reply: DoneDto })
  logoutAll(@Caller() caller: Principal, @PassthroughResponse() response: Response): Promise<DoneDto> {
    this.cookies.clear(response, 'refresh');
    return this.account.logOutEverywhere(caller);
  }

  @Post('signup')
  @Public()
  @Operation('Become the owner of a new tenant, if SIGNUP is open', {
    status: 201,
    reply: TokensReplyDto,
    errors: { 403: SIGNUP_CLOSED, 409: EMAIL_TAKEN, 429: 'Too many requests' },
  })
  async signup(
    @Body() body: SignUpDto,
    @CallingDevice() device: Device,
    @PassthroughResponse() response: Response,
  ): Promise<TokensReplyDto> {
    return this.replySignedIn(response, await this.signUp.signUpOwner(body, device));
  }

  @Post('setup')
  @Public()
  @Operation('Become the first operator, with the link that the server printed', {
    status: 201,
    reply: TokensReplyDto,
    errors: { 401: INVALID_LINK, 409: [EMAIL_TAKEN, HAS_OPERATOR] },
  })
  async setup(
    @Body() body: SetUpDto,
    @CallingDevice() device: Device,
    @PassthroughResponse() response: Response,
  ): Promise<TokensReplyDto> {
    return this.replySignedIn(response, await this.signUp.setUpFirstOperator(body, device));
  }

  @Post('set-password')
  @Public()
  @Operation('Accept an invitation, or set a new password, with a link', {
    description: "It ends all the user's logins and starts none: sign in next.",
    reply: ProfileReplyDto,
    errors: { 401: INVALID_LINK },
  })
  setPassword(@Body() body: SetPasswordDto, @ClientAddress() ip: string): Promise<ProfileReplyDto> {
    return this.links.redeem(body, ip);
  }

  private replySignedIn(response: Response, tokens: LoginTokens): TokensReplyDto {
    this.cookies.set(response, 'refresh', tokens.refreshToken);
    return { message: 'Signed in', data: tokens };
  }
}
