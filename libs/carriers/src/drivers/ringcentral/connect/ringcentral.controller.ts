import { Body, Controller, Get, Post, Query, Redirect, Res, UseFilters } from '@nestjs/common';
import { ApiBody, ApiOkResponse, ApiTags, getSchemaPath } from '@nestjs/swagger';
import type { Response } from 'express';
import { Caller, type Principal, Public, Scopes } from '#access';
import { OK, OkDto, Operation } from '#platform';
import { TenantChoiceDto } from '#tenants';
import { NO_OAUTH_APP } from '../connection/ringcentral-connections.service.js';
import { sendConfirmation, sendConnected } from './connect-pages.js';
import {
  CallbackQueryDto,
  ConnectQueryDto,
  ConnectTokenDto,
  RingCentralStatusDto,
  RingCentralTenantDto,
} from './connect.dto.js';
import { RingCentralConnectErrorFilter } from './ringcentral-connect-error.filter.js';
import { RingCentralOauthService } from './ringcentral-oauth.service.js';
import { RingCentralTenantService } from './ringcentral-tenant.service.js';

const PAGE = { 'text/html': { schema: { type: 'string' } } };
const BAD_LINK = { 400: ['Missing token', 'Invalid or expired token'] };
const NO_TENANT = { 404: 'Tenant not found' };
const OWN_TENANT = {
  required: false,
  type: RingCentralTenantDto,
  examples: { 'Your own tenant': { value: {} } },
};

@ApiTags('RingCentral')
@Controller('v1/rc')
export class RingCentralController {
  constructor(
    private readonly oauth: RingCentralOauthService,
    private readonly tenantService: RingCentralTenantService,
  ) {}

  @Post('connect-token')
  @Scopes('carriers:connect')
  @Operation('Make a link that connects a RingCentral account', {
    reply: ConnectTokenDto,
    errors: { ...NO_TENANT, 409: NO_OAUTH_APP },
  })
  @ApiBody(OWN_TENANT)
  issueLink(
    @Caller() caller: Principal,
    @Body() body: RingCentralTenantDto,
    @Query() query: TenantChoiceDto,
  ): Promise<ConnectTokenDto> {
    return this.oauth.issueLink(caller, body.tenantId ?? query.tenantId);
  }

  @Get('connect')
  @Public()
  @UseFilters(new RingCentralConnectErrorFilter())
  @ApiOkResponse({ content: PAGE })
  @Operation("Show the link's confirmation page, without spending it", { errors: BAD_LINK })
  async confirm(@Query() { token }: ConnectQueryDto, @Res() response: Response): Promise<void> {
    sendConfirmation(response, await this.oauth.findTenantName(token));
  }

  @Post('connect')
  @Public()
  @UseFilters(new RingCentralConnectErrorFilter())
  @Redirect(undefined, 303)
  @Operation("Spend the link, and go to RingCentral's sign-in", {
    status: 303,
    errors: { ...BAD_LINK, 409: NO_OAUTH_APP },
  })
  async begin(@Query() { token }: ConnectQueryDto): Promise<{ url: string }> {
    return { url: await this.oauth.begin(token) };
  }

  @Get('callback')
  @Public()
  @UseFilters(new RingCentralConnectErrorFilter())
  @ApiOkResponse({ content: { ...PAGE, 'application/json': { schema: { $ref: getSchemaPath(OkDto) } } } })
  @Operation('End the sign-in, and make the carrier', {
    description: 'RingCentral sends the browser here. Register it as the redirect URI of the app.',
    errors: {
      400: ['Missing code or state parameter', 'Invalid or expired state'],
      409: NO_OAUTH_APP,
      502: 'RingCentral cannot be reached: No reply within 15 s',
    },
  })
  async finish(@Query() query: CallbackQueryDto, @Res() response: Response): Promise<void> {
    await this.oauth.finish(query);
    if (query.format === 'json') response.json(OK);
    else sendConnected(response);
  }

  @Get('status')
  @Scopes('carriers:read')
  @Operation('Tell whether the tenant has a RingCentral account connected', {
    reply: RingCentralStatusDto,
    errors: NO_TENANT,
  })
  status(@Caller() caller: Principal, @Query() query: TenantChoiceDto): Promise<RingCentralStatusDto> {
    return this.tenantService.getStatus(caller, query.tenantId);
  }

  @Post('disconnect')
  @Scopes('carriers:connect')
  @Operation("Disconnect the tenant's RingCentral account", {
    description: 'Deletes the carrier that a connect link made, and disables any that holds a JWT.',
    reply: OkDto,
    errors: NO_TENANT,
  })
  @ApiBody(OWN_TENANT)
  disconnect(
    @Caller() caller: Principal,
    @Body() body: RingCentralTenantDto,
    @Query() query: TenantChoiceDto,
  ): Promise<OkDto> {
    return this.tenantService.disconnect(caller, body.tenantId ?? query.tenantId);
  }
}
