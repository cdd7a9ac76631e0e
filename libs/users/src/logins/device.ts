import { createParamDecorator } from '@nestjs/common';
import type { Request } from 'express';
import { clientAddressOf } from '#access';

/** Where a sign-in comes from, as the user's list of logins shows it. */
export interface Device {
  readonly ip: string;
  readonly userAgent: string | null;
}

/** Injects the request's `Device` into a route handler. */
export const CallingDevice = createParamDecorator((_: unknown, context): Device => {
  const request = context.switchToHttp().getRequest<Request>();
  return { ip: clientAddressOf(request), userAgent: request.headers['user-agent']?.slice(0, 300) ?? null };
});
