import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { ExtensionPoint, ExtensionRegistry, InvalidInputError, newToken } from '#platform';
import { TenantsService } from '#tenants';
import { CARRIER_EVENTS } from '../../carrier-events.js';
import { RoutingService } from '../../routing/routing.service.js';
import type { PlayedReplyDto, SandboxReplyDto } from './sandbox.dto.js';

/** A played reply acts like a real one, so a feature that heeds replies says who may play which. */
export interface ReplyCheck {
  assertMayPlay(caller: Principal, body: string): void;
}

export const REPLY_CHECKS = new ExtensionPoint<ReplyCheck>('ReplyCheck');

@Injectable()
export class SandboxInboundService {
  constructor(
    private readonly tenants: TenantsService,
    private readonly routing: RoutingService,
    private readonly extensions: ExtensionRegistry,
  ) {}

  async play(caller: Principal, { tenantId, ...text }: SandboxReplyDto): Promise<PlayedReplyDto> {
    for (const check of this.extensions.all(REPLY_CHECKS)) check.assertMayPlay(caller, text.body);
    const table = await this.routing.tableOf((await this.tenants.find(caller, tenantId)).id);
    const sandbox = table.forSender(text.to).find(({ type }) => type === 'sandbox');
    if (!sandbox) throw new InvalidInputError(`No sandbox carrier takes texts for ${text.to}`, 'to');
    const inbound = { ...text, ref: newToken('sandbox_') };
    return { messageId: await this.extensions.one(CARRIER_EVENTS).onInbound(sandbox.id, inbound) };
  }
}
