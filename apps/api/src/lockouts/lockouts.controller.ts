import { Controller, Delete, Get, Param } from '@nestjs/common';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import { AdminOnly, Caller, type Principal, Scopes } from '#access';
import { OkDto, Operation } from '#platform';
import { LockoutListDto } from './lockouts.dto.js';
import { LockoutsService } from './lockouts.service.js';

@ApiTags('Operations')
@Controller('v1/lockouts')
export class LockoutsController {
  constructor(private readonly lockouts: LockoutsService) {}

  @Get()
  @AdminOnly()
  @Scopes('keys:read')
  @Operation('List the addresses that are locked out after failed attempts', { reply: LockoutListDto })
  list(): Promise<LockoutListDto> {
    return this.lockouts.list();
  }

  @Delete(':address')
  @AdminOnly()
  @Scopes('keys:write')
  @ApiParam({ name: 'address', example: '203.0.113.7' })
  @Operation('Lift a lockout', { reply: OkDto, errors: { 404: 'Lockout not found' } })
  lift(@Caller() caller: Principal, @Param('address') address: string): Promise<OkDto> {
    return this.lockouts.lift(caller, address);
  }
}
