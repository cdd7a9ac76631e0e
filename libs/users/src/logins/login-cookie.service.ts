import { Injectable } from '@nestjs/common';
import { parseCookie } from 'cookie';
import type { CookieOptions, Response } from 'express';
import { MINUTE, Settings } from '#platform';
import { ONE_TIME_TOKEN_KINDS } from '../links/one-time-tokens.service.js';
import { LOGIN_LIFETIME_MS } from './logins.service.js';

const COOKIES = {
  refresh: { sameSite: 'strict', maxAge: LOGIN_LIFETIME_MS },
  verification: { sameSite: 'strict', maxAge: ONE_TIME_TOKEN_KINDS['second-factor'].lifeMs },
  // This one cannot be strict: it must come back with the identity provider's redirect, which starts on another site.
  sso: { sameSite: 'lax', maxAge: 10 * MINUTE },
} as const;

type CookieName = keyof typeof COOKIES;

/**
 * Keeps sign-in secrets in httpOnly cookies, where no script in the page can read them. `refresh` holds the refresh
 * token, `sso` a single sign-on in progress, and `verification` the token for the second factor after one. The cookies
 * are sent only to /api/auth, and none of them authenticates any other route.
 */
@Injectable()
export class LoginCookieService {
  private readonly commonOptions: CookieOptions;

  constructor({ publicUrl }: Settings) {
    const { protocol, pathname } = new URL(`${publicUrl}/api/auth`);
    this.commonOptions = { httpOnly: true, secure: protocol === 'https:', path: pathname };
  }

  read({ req }: Response, name: CookieName): string | undefined {
    return parseCookie(req.headers.cookie ?? '')[`postern_${name}`];
  }

  set(response: Response, name: CookieName, value: string): void {
    response.cookie(`postern_${name}`, value, { ...this.commonOptions, ...COOKIES[name] });
  }

  clear(response: Response, name: CookieName): void {
    response.clearCookie(`postern_${name}`, { ...this.commonOptions, sameSite: COOKIES[name].sameSite });
  }
}
