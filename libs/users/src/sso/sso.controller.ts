import { Controller, Get, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { Public } from '#access';
import { DomainError, Operation, Settings } from '#platform';
import { CallingDevice, type Device } from '../logins/device.js';
import { LoginCookieService } from '../logins/login-cookie.service.js';
import { SSO_ERRORS, SsoService } from './sso.service.js';

const ERROR_CODE_LIST = Object.entries({ ...SSO_ERRORS, tenant_not_active: 'Tenant suspended or inactive' })
  .map(([code, meaning]) => `- \`${code}\`: ${meaning}`)
  .join('\n');

/**
 * A browser navigates to these routes, so they answer with redirects, even for errors. No token is ever put in a URL.
 */
@ApiTags('Sign-in')
@Controller('api/auth/sso')
export class SsoController {
  private readonly consoleUrl: string;

  constructor(
    private readonly sso: SsoService,
    private readonly cookies: LoginCookieService,
    settings: Settings,
  ) {
    this.consoleUrl = `${settings.publicUrl}/console`;
  }

  @Get()
  @Public()
  @Operation('Send a browser to the identity provider', { status: 302 })
  begin(@Res() response: Response): Promise<void> {
    return this.redirect(response, async () => {
      const { url, attempt } = await this.sso.begin();
      this.cookies.set(response, 'sso', attempt);
      return url;
    });
  }

  @Get('callback')
  @Public()
  @Operation('Take a browser back from the identity provider', {
    status: 302,
    description:
      'Leads to `/console` with the refresh cookie set, to `/console/login?step=2fa` for a second factor, ' +
      `or to \`/console/login?error=\` and one of:\n\n${ERROR_CODE_LIST}`,
  })
  callback(@CallingDevice() device: Device, @Res() response: Response): Promise<void> {
    return this.redirect(response, async () => {
      const { search } = new URL(response.req.originalUrl, this.consoleUrl);
      this.cookies.clear(response, 'sso');
      const result = await this.sso.finish(this.cookies.read(response, 'sso'), search, device);
      if ('token' in result) {
        this.cookies.set(response, 'refresh', result.refreshToken);
        return this.consoleUrl;
      }
      this.cookies.set(response, 'verification', result.verificationToken);
      return `${this.consoleUrl}/login?step=2fa`;
    });
  }

  private async redirect(response: Response, destination: () => Promise<string>): Promise<void> {
    const url = await destination().catch((error: unknown) => {
      if (error instanceof DomainError) return `${this.consoleUrl}/login?error=${error.code}`;
      throw error;
    });
    response.redirect(url);
  }
}
