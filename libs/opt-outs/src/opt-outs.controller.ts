import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, OkDto, Operation } from '#platform';
import { OPT_OUT_ID } from './opt-out.entity.js';
import { CreateOptOutDto, OptOutDto, OptOutListDto, OptOutQueryDto } from './opt-outs.dto.js';
import { ALREADY_LISTED, OptOutsService } from './opt-outs.service.js';

@ApiTags('Opt-outs')
@Controller('v1/opt-outs')
export class OptOutsController {
  constructor(private readonly optOuts: OptOutsService) {}

  @Get()
  @Scopes('sms:read')
  @Operation('List the numbers that have opted out', { reply: OptOutListDto })
  list(@Caller() caller: Principal, @Query() query: OptOutQueryDto): Promise<OptOutListDto> {
    return this.optOuts.list(caller, query);
  }

  @Post()
  @Scopes('sms:send')
  @Operation('Stop sending to a number', {
    description: 'It holds for every app and sender of the tenant, and for texts that are already queued.',
    status: 201,
    reply: OptOutDto,
    errors: { 404: 'Tenant not found', 409: ALREADY_LISTED },
  })
  add(@Caller() caller: Principal, @Body() body: CreateOptOutDto): Promise<OptOutDto> {
    return this.optOuts.add(caller, body);
  }

  @Delete(':optOutId')
  @Scopes('sms:send', 'apps:write')
  @Operation('Allow sending to a number again', {
    description: 'A key that can only send cannot undo a STOP. A carrier may keep a list of its own.',
    reply: OkDto,
    errors: { 404: 'Opt-out not found' },
  })
  remove(@Caller() caller: Principal, @IdParam(OPT_OUT_ID) optOutId: string): Promise<OkDto> {
    return this.optOuts.remove(caller, optOutId);
  }
}
