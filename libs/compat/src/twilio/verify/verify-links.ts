import { createParamDecorator, Injectable } from '@nestjs/common';
import type { Request } from 'express';
import type { Principal } from '#access';
import { Settings } from '#platform';
import { accountSidOf } from '../twilio-sids.js';
import type { VerifyReplyContext } from './verify-services.dto.js';

const OWN_MACHINE = /^https?:\/\/(localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/;

/** Injects the scheme and the host that the request was addressed to. */
export const RequestOrigin = createParamDecorator((_: unknown, context) => {
  const { protocol, host } = context.switchToHttp().getRequest<Request>();
  return `${protocol}://${host}`;
});

/**
 * The links in Verify's replies are absolute, and an SDK follows them. So a PUBLIC_URL that was left at its default,
 * which only this machine can reach, gives way to the origin of the request.
 */
@Injectable()
export class VerifyLinks {
  constructor(private readonly settings: Settings) {}

  contextOf(caller: Principal, requestOrigin: string): VerifyReplyContext {
    const { publicUrl } = this.settings;
    const base = OWN_MACHINE.test(publicUrl) ? requestOrigin : publicUrl;
    return { accountSid: accountSidOf(caller), servicesUrl: `${base}/v2/Services` };
  }
}
