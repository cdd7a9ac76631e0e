import { Injectable } from '@nestjs/common';
import { parseCookie } from 'cookie';
import type { CookieOptions, Response } from 'express';
import { MINUTE, Settings } from '#platform';
import { TICKET_KINDS } from '../links/one-time-tokens.service.js';
import { LOGIN_LIFE_MS } from './logins.service.js';

const COOKIES = {
  refresh: { sameSite: 'strict', maxAge: LOGIN_LIFE_MS },
  verification: { sameSite: 'strict', maxAge: TICKET_KINDS['second-factor'].lifeMs },
  // It must come back with the provider's redirect, which starts on another site.
  sso: { sameSite: 'lax', maxAge: 10 * MINUTE },
} as const;

type Name = keyof typeof COOKIES;

/** What a browser keeps where no script can read it. No cookie opens a route outside /api/auth. */
@Injectable()
export class LoginCookieService {
  private readonly shared: CookieOptions;

  constructor({ publicUrl }: Settings) {
    const { protocol, pathname } = new URL(`${publicUrl}/api/auth`);
    this.shared = { httpOnly: true, secure: protocol === 'https:', path: pathname };
  }

  read({ req }: Response, name: Name): string | undefined {
    return parseCookie(req.headers.cookie ?? '')[`postern_${name}`];
  }

  set(response: Response, name: Name, value: string): void {
    response.cookie(`postern_${name}`, value, { ...this.shared, ...COOKIES[name] });
  }

  clear(response: Response, name: Name): void {
    response.clearCookie(`postern_${name}`, { ...this.shared, sameSite: COOKIES[name].sameSite });
  }
}
