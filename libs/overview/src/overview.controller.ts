import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { RecentDaysQueryDto } from '#tenants';
import { OverviewDto } from './overview.dto.js';
import { OverviewService } from './overview.service.js';

@ApiTags('Operations')
@Controller('v1/overview')
export class OverviewController {
  constructor(private readonly overview: OverviewService) {}

  @Get()
  @Scopes('sms:read')
  @Operation('Read volume, errors, the queue, and the health of carriers and webhooks', {
    reply: OverviewDto,
    errors: { 404: 'Tenant not found' },
  })
  get(@Caller() caller: Principal, @Query() query: RecentDaysQueryDto): Promise<OverviewDto> {
    return this.overview.read(caller, query);
  }
}
