import { Controller, Get, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Request } from 'express';
import { Caller, type Principal, Scopes } from '#access';
import { refuseHead } from '../plain-http/parameter-reader.js';
import { parametersOf } from '../plain-http/request-parameters.js';
import { ACCEPTED, ApiSendsmsByGet, ApiSendsmsByPost } from './kannel.openapi.js';
import { KannelService } from './kannel.service.js';
import { readSendsms } from './read-sendsms.js';

/** Express labels a reply that is a string as `text/html`, which is also what Kannel does. */
@ApiTags('Kannel compatibility')
@Controller('cgi-bin/sendsms')
export class KannelController {
  constructor(private readonly kannel: KannelService) {}

  @Get()
  @Scopes('sms:send')
  @ApiSendsmsByGet()
  async send(@Caller() caller: Principal, @Req() request: Request): Promise<string> {
    refuseHead(request);
    await this.kannel.send(caller, readSendsms(parametersOf(request), request.method));
    return ACCEPTED;
  }

  @Post()
  @Scopes('sms:send')
  @ApiSendsmsByPost()
  sendByPost(@Caller() caller: Principal, @Req() request: Request): Promise<string> {
    return this.send(caller, request);
  }
}
