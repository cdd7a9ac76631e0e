import {
  applyDecorators,
  type CallHandler,
  type CanActivate,
  type ExecutionContext,
  type NestInterceptor,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { map, type Observable } from 'rxjs';
import { callerOf } from '#access';
import { TWILIO_EXAMPLES } from '#apps';
import { NotFoundError } from '#platform';
import { accountSidOf, API_VERSION } from './twilio-sids.js';
import { toTwilioXml, wantsXml, XML_TYPE } from './twilio-xml.js';

export const ACCOUNTS_PATH = `/${API_VERSION}/Accounts`;

/** Answers a path that names any account but the caller's own as one that does not exist. */
class OwnAccountGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const { accountSid } = context.switchToHttp().getRequest<Request>().params;
    if (accountSid === undefined || accountSid === accountSidOf(callerOf(context))) return true;
    throw new NotFoundError('Account');
  }
}

/** Names the XML element of what a route returns, where that is not its controller's resource. */
export const XmlElement = Reflector.createDecorator<string>();

/** Writes a handler's result as XML, if the path asked for that. */
class TwilioXmlInterceptor implements NestInterceptor {
  constructor(private readonly resourceName: string) {}

  intercept(context: ExecutionContext, next: CallHandler<object | undefined>): Observable<unknown> {
    const http = context.switchToHttp();
    const [path = ''] = http.getRequest<Request>().originalUrl.split('?', 1);
    if (!wantsXml(path)) return next.handle();
    http.getResponse<Response>().type(XML_TYPE);
    const name =
      new Reflector().get<string | undefined>(XmlElement.KEY, context.getHandler()) ?? this.resourceName;
    return next.handle().pipe(map((body) => body && toTwilioXml(name, body)));
  }
}

/** Marks a controller as part of Twilio's 2010 API. `resourceName` names the XML element of what it returns. */
export const TwilioRoutes = (resourceName: string): ClassDecorator =>
  applyDecorators(
    ApiTags('Twilio Messaging compatibility'),
    UseGuards(new OwnAccountGuard()),
    UseInterceptors(new TwilioXmlInterceptor(resourceName)),
  );

export const ApiAccountSid = (): ClassDecorator & MethodDecorator =>
  ApiParam({
    name: 'accountSid',
    example: TWILIO_EXAMPLES.accountSid,
    description: "Your key's `twilioAccountSid`.",
  });
