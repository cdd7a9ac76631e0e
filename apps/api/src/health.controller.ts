import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Public } from '#access';
import { Operation, QUEUE_UNAVAILABLE, ReadinessService, ReplyField } from '#platform';

class HealthDto {
  @ReplyField('ok', { enum: ['ok'] })
  status!: 'ok';
}

/** The liveness and readiness probes, for load balancers and orchestrators. */
@ApiTags('Operations')
@Controller()
export class HealthController {
  constructor(private readonly readiness: ReadinessService) {}

  @Get('health')
  @Public()
  @Operation('Check that the process is alive', { reply: HealthDto })
  health(): HealthDto {
    return { status: 'ok' };
  }

  @Get('ready')
  @Public()
  @Operation('Check that the process can reach its database, and that its queue works', {
    reply: HealthDto,
    errors: { 503: QUEUE_UNAVAILABLE },
  })
  async ready(): Promise<HealthDto> {
    const problem = await this.readiness.findProblem();
    if (problem) throw problem;
    return { status: 'ok' };
  }
}
