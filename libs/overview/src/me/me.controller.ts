import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { CurrentCallerService } from './current-caller.service.js';
import { MeDto } from './me.dto.js';

@ApiTags('API keys')
@Controller('v1/me')
export class MeController {
  constructor(private readonly currentCaller: CurrentCallerService) {}

  @Get()
  @Scopes()
  @Operation('Read what your key or login is, and what it may do', { reply: MeDto })
  get(@Caller() caller: Principal): Promise<MeDto> {
    return this.currentCaller.describe(caller);
  }
}
