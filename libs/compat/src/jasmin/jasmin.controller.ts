import { Controller, Get, Header, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Request } from 'express';
import { Caller, type Principal, Public, Scopes } from '#access';
import { refuseHead } from '../plain-http/parameter-reader.js';
import { parametersOf } from '../plain-http/request-parameters.js';
import type { JasminBalanceDto, JasminRateDto } from './jasmin.dto.js';
import {
  ApiJasminBalance,
  ApiJasminPing,
  ApiJasminRate,
  ApiJasminSendByGet,
  ApiJasminSendByPost,
  PONG,
} from './jasmin.openapi.js';
import { JasminService } from './jasmin.service.js';
import type { ContentHints } from './read-content.js';
import { hasJsonBody } from './read-jasmin-post.js';
import { checkBalanceRequest, readRateRequest, readSendRequest } from './read-jasmin-request.js';

const PlainText = (): MethodDecorator => Header('Content-Type', 'text/plain');

@ApiTags('Jasmin compatibility')
@Controller()
export class JasminController {
  constructor(private readonly jasmin: JasminService) {}

  @Get('send')
  @Scopes('sms:send')
  @PlainText()
  @ApiJasminSendByGet()
  async send(@Caller() caller: Principal, @Req() request: Request): Promise<string> {
    refuseHead(request);
    const uuid = await this.jasmin.send(caller, readSendRequest(parametersOf(request), hintsOf(request)));
    return `Success "${uuid}"`;
  }

  @Post('send')
  @Scopes('sms:send')
  @PlainText()
  @ApiJasminSendByPost()
  sendByPost(@Caller() caller: Principal, @Req() request: Request): Promise<string> {
    return this.send(caller, request);
  }

  @Get('balance')
  @Scopes('balance:read')
  @ApiJasminBalance()
  balance(@Caller() caller: Principal, @Req() request: Request): Promise<JasminBalanceDto> {
    checkBalanceRequest(parametersOf(request));
    return this.jasmin.getBalance(caller);
  }

  @Get('rate')
  @Scopes('balance:read')
  @ApiJasminRate()
  rate(@Caller() caller: Principal, @Req() request: Request): Promise<JasminRateDto> {
    return this.jasmin.getRate(caller, readRateRequest(parametersOf(request), hintsOf(request)));
  }

  @Get('ping')
  @Public()
  @PlainText()
  @ApiJasminPing()
  ping(): string {
    return PONG;
  }
}

function hintsOf(request: Request): ContentHints {
  return { isJson: hasJsonBody(request), userAgent: request.headers['user-agent'] };
}
