import { Injectable } from '@nestjs/common';
import { assertScopes, type Principal } from '#access';
import { intentOf } from '#keywords';
import { ExtensionRegistry, InvalidInputError, newToken } from '#platform';
import { TenantsService } from '#tenants';
import { CARRIER_EVENTS } from '../../carrier-events.js';
import { RoutingService } from '../../routing/routing.service.js';
import type { PlayedReplyDto, SandboxReplyDto } from './sandbox.dto.js';

@Injectable()
export class SandboxInboundService {
  constructor(
    private readonly tenants: TenantsService,
    private readonly routing: RoutingService,
    private readonly extensions: ExtensionRegistry,
  ) {}

  async play(caller: Principal, { tenantId, ...text }: SandboxReplyDto): Promise<PlayedReplyDto> {
    // A START takes a number off the opt-out list, so playing one needs the scope that removing a number does.
    if (intentOf(text.body) === 'start') assertScopes(caller, 'apps:write');
    const table = await this.routing.tableOf((await this.tenants.find(caller, tenantId)).id);
    const sandbox = table.forSender(text.to).find(({ type }) => type === 'sandbox');
    if (!sandbox) throw new InvalidInputError(`No sandbox carrier takes texts for ${text.to}`, 'to');
    const inbound = { ...text, ref: newToken('sandbox_') };
    return { messageId: await this.extensions.one(CARRIER_EVENTS).onInbound(sandbox.id, inbound) };
  }
}
