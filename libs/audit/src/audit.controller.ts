import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { AuditListDto, AuditQueryDto } from './audit.dto.js';
import { AuditService } from './audit.service.js';

@ApiTags('Audit')
@Controller('v1/audit')
export class AuditController {
  constructor(private readonly audit: AuditService) {}

  @Get()
  @Scopes('audit:read')
  @Operation('List changes: who, as whom, what, when and from where', { reply: AuditListDto })
  list(@Caller() caller: Principal, @Query() query: AuditQueryDto): Promise<AuditListDto> {
    return this.audit.list(caller, query);
  }
}
