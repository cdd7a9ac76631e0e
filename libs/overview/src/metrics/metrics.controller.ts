import { Controller, Get, Header, UseFilters } from '@nestjs/common';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import { prometheusContentType } from 'prom-client';
import { AdminOnly } from '#access';
import { ErrorFilter, Operation } from '#platform';
import { MetricsService } from './metrics.service.js';

/** It declares its own exception filter because a worker process, which serves it too, has no global one. */
@ApiTags('Operations')
@Controller('metrics')
@UseFilters(new ErrorFilter())
export class MetricsController {
  constructor(private readonly metrics: MetricsService) {}

  @Get()
  @AdminOnly()
  @Header('Content-Type', prometheusContentType)
  @ApiProduces('text/plain')
  @Operation("Read this process's metrics, for Prometheus", { reply: String })
  read(): Promise<string> {
    return this.metrics.scrape();
  }
}
