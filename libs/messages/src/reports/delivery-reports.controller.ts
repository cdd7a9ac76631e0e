import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { DeliveryReportListDto, DeliveryReportQueryDto } from './delivery-reports.dto.js';
import { DeliveryReportsService } from './delivery-reports.service.js';

@ApiTags('Billing')
@Controller('v1/delivery-reports')
export class DeliveryReportsController {
  constructor(private readonly reports: DeliveryReportsService) {}

  @Get()
  @Scopes('dlr:read')
  @Operation('List delivery reports, newest text first', {
    description: 'One for each text that was sent, delivered, failed or canceled, without what it says.',
    reply: DeliveryReportListDto,
  })
  list(@Caller() caller: Principal, @Query() query: DeliveryReportQueryDto): Promise<DeliveryReportListDto> {
    return this.reports.list(caller, query);
  }
}
