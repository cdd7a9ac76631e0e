import { Injectable } from '@nestjs/common';
import type { MessageEvent } from '#messages';
import { type Tx, VaultService } from '#platform';
import { WebhookFormatRegistry } from '../formats/webhook-format-registry.js';
import { type CallbackEndpoint, CallbackEndpointsRepository } from './callback-endpoints.repository.js';

/**
 * An app's first servers get a lane each. Any more share 16, by the first digit of a hash, so that a sender who names
 * ever new hosts can neither fill its tenant's share of a worker nor make the table grow.
 */
const MAX_OWN_LANES = 48;
const SHARED_DESCRIPTION = 'Shared by several servers, of which this was the first';

export interface CallbackAudience {
  readonly endpoint: CallbackEndpoint;
  readonly events: MessageEvent[];
}

/**
 * Finds the endpoints of kind `callback` for the events whose messages have a `statusCallbackUrl`, and makes those that
 * are missing. An app's callbacks to one server share an endpoint, whose id follows from what they have in common.
 */
@Injectable()
export class CallbackEndpointResolver {
  constructor(
    private readonly endpoints: CallbackEndpointsRepository,
    private readonly formats: WebhookFormatRegistry,
    private readonly vault: VaultService,
  ) {}

  async resolve(tx: Tx, events: readonly MessageEvent[]): Promise<CallbackAudience[]> {
    const audiences = this.groupByServer(events);
    if (audiences.length === 0) return audiences;
    const stored = await this.endpoints.findOfApps(tx, [
      ...new Set(audiences.map(({ endpoint }) => endpoint.appId)),
    ]);

    const appIdsById = new Map(stored.map(({ id, appId }) => [id, appId]));
    const placed = audiences.map(({ endpoint, events }) => {
      const hasRoom = (): boolean =>
        [...appIdsById.values()].filter((id) => id === endpoint.appId).length < MAX_OWN_LANES;
      if (!appIdsById.has(endpoint.id) && !hasRoom()) return { endpoint: this.toShared(endpoint), events };
      appIdsById.set(endpoint.id, endpoint.appId);
      return { endpoint, events };
    });
    const freshIds = new Set(stored.filter(({ isFresh }) => isFresh).map(({ id }) => id));
    await this.endpoints.keep(
      tx,
      placed.map(({ endpoint }) => endpoint).filter(({ id }) => !freshIds.has(id)),
    );
    return placed;
  }

  private groupByServer(events: readonly MessageEvent[]): CallbackAudience[] {
    const audiences = new Map<string, CallbackAudience>();
    for (const event of events) {
      const { appId, tenantId, statusCallbackUrl } = event;
      const format = this.formats.findForCallback(event);
      if (!format || !appId || !statusCallbackUrl) continue;
      const url = new URL(statusCallbackUrl).origin;
      const keyId = format === 'twilio' ? event.keyId : null;
      const name = nameOf({ appId, format, keyId }, url);
      const audience = audiences.get(name) ?? {
        endpoint: {
          id: this.idOf(name),
          kind: 'callback',
          appId,
          tenantId,
          url,
          format,
          keyId,
          description: null,
        },
        events: [],
      };
      audiences.set(name, audience);
      audience.events.push(event);
    }
    return [...audiences.values()];
  }

  private toShared(endpoint: CallbackEndpoint): CallbackEndpoint {
    const digit = endpoint.id.charAt('whe_'.length);
    return { ...endpoint, id: this.idOf(nameOf(endpoint, digit)), description: SHARED_DESCRIPTION };
  }

  private idOf(name: string): string {
    return `whe_${this.vault.digest(name).slice(0, 16)}`;
  }
}

function nameOf(
  { appId, format, keyId }: Pick<CallbackEndpoint, 'appId' | 'format' | 'keyId'>,
  server: string,
): string {
  return `callback ${appId} ${format} ${keyId ?? ''} ${server}`;
}
