import { Injectable } from '@nestjs/common';
import { assertScopes, type Principal, reachesTenant } from '#access';
import { intentOf } from '#keywords';
import { ExtensionRegistry, InvalidInputError, newToken } from '#platform';
import { TenantsService } from '#tenants';
import { CARRIER_EVENTS } from '../../carrier-events.js';
import { comesFromSharing } from '../../routing/route-table.js';
import { RoutingService } from '../../routing/routing.service.js';
import type { PlayedReplyDto, SandboxReplyDto } from './sandbox.dto.js';

/** Simulates a message from a handset. From here on it takes the same path as one that a real carrier reports. */
@Injectable()
export class SandboxInboundService {
  constructor(
    private readonly tenants: TenantsService,
    private readonly routing: RoutingService,
    private readonly extensions: ExtensionRegistry,
  ) {}

  async simulate(
    caller: Principal,
    { tenantId, mediaUrls, ...message }: SandboxReplyDto,
  ): Promise<PlayedReplyDto> {
    // A START takes a number off the opt-out list, so simulating one needs the scope that removing a number does.
    if (intentOf(message.body) === 'start') assertScopes(caller, 'apps:write');
    const tenant = await this.tenants.findInReach(caller, tenantId);
    const table = await this.routing.loadRouteTable(tenant.id);
    const sandbox = table.forSender(message.to).find(({ type }) => type === 'sandbox');
    if (!sandbox) throw new InvalidInputError(`No sandbox carrier takes texts for ${message.to}`, 'to');
    const onlyShares = comesFromSharing(sandbox) && !reachesTenant(caller, sandbox.tenantId);
    const media = mediaUrls?.map((url) => ({ url }));
    const inbound = {
      ...message,
      media,
      ref: newToken('sandbox_'),
      playedBy: onlyShares ? tenant.id : undefined,
    };
    return { messageId: await this.extensions.one(CARRIER_EVENTS).onInbound(sandbox.id, inbound) };
  }
}
