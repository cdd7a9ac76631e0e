import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { AdminOr, Caller, type Principal, Scopes } from '#access';
import { IdParam, OkDto, Operation } from '#platform';
import { TenantPageQueryDto } from '#tenants';
import { APP_ID } from './app.entity.js';
import {
  AppDto,
  AppListDto,
  RegisterAppDto,
  RegisteredAppDto,
  RotatedKeyDto,
  UpdateAppDto,
} from './apps.dto.js';
import { AppsService } from './apps.service.js';
import { INVALID_WEBHOOK_URL } from './webhook-url-policy.js';

const NOT_FOUND = { 404: 'App not found' };
const SWITCH_ERRORS = { ...NOT_FOUND, 409: 'This would remove the last working admin credential' };

@ApiTags('Apps')
@Controller('v1/apps')
export class AppsController {
  constructor(private readonly apps: AppsService) {}

  @Post('register')
  @AdminOr('tenant:manage', 'Admin API key required to register new apps')
  @Operation('Register an app and get its primary key', {
    status: 201,
    reply: RegisteredAppDto,
    errors: {
      400: [
        'name must be 1-100 characters',
        'tenantId is required when registering new apps',
        'Invalid tenantId format',
        'Tenant not found or not active',
        INVALID_WEBHOOK_URL,
      ],
    },
  })
  register(@Caller() caller: Principal, @Body() body: RegisterAppDto): Promise<RegisteredAppDto> {
    return this.apps.register(caller, body);
  }

  @Get()
  @Scopes('apps:read')
  @Operation('List apps: all of them, unless page or limit is given', { reply: AppListDto })
  list(@Caller() caller: Principal, @Query() query: TenantPageQueryDto): Promise<AppListDto> {
    return this.apps.list(caller, query);
  }

  @Get(':appId')
  @Scopes('apps:read')
  @Operation('Read an app', { reply: AppDto, errors: NOT_FOUND })
  get(@Caller() caller: Principal, @IdParam(APP_ID) appId: string): Promise<AppDto> {
    return this.apps.get(caller, appId);
  }

  @Put(':appId')
  @Scopes('apps:write')
  @Operation("Change an app's name, webhookUrl or active state", {
    reply: OkDto,
    errors: { ...SWITCH_ERRORS, 400: INVALID_WEBHOOK_URL },
  })
  update(
    @Caller() caller: Principal,
    @IdParam(APP_ID) appId: string,
    @Body() body: UpdateAppDto,
  ): Promise<OkDto> {
    return this.apps.update(caller, appId, body);
  }

  @Delete(':appId')
  @Scopes('apps:write')
  @Operation('Deactivate an app; its keys stop at once', { reply: OkDto, errors: SWITCH_ERRORS })
  deactivate(@Caller() caller: Principal, @IdParam(APP_ID) appId: string): Promise<OkDto> {
    return this.apps.update(caller, appId, { isActive: false });
  }

  @Post(':appId/rotate-key')
  @Scopes('apps:write')
  @Operation('Replace the primary key; the old one stops at once', {
    reply: RotatedKeyDto,
    errors: NOT_FOUND,
  })
  rotateKey(@Caller() caller: Principal, @IdParam(APP_ID) appId: string): Promise<RotatedKeyDto> {
    return this.apps.rotateKey(caller, appId);
  }
}
