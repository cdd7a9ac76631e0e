import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import type { ActingApp } from '#apps';
import { RoutingService } from '#carriers';
import { DomainError, ExtensionRegistry, Settings } from '#platform';
import { type PriceList, PricesService } from '#prices';
import { SEND_CHECKS, type SendRefusal } from '../dispatch/send-check.js';
import type { MessageDraft } from './message-draft.js';
import { type NewMessage, newMessage } from './new-message.js';

export interface PreparationOptions {
  /**
   * A message that is bound to fail is normally accepted, and then fails. Some products' clients expect an error
   * instead. `unroutable` refuses one that no carrier takes, and `failing` also one that a send check would stop. The
   * error is a 422 with the code that the message would have failed with, such as `no_carrier` or `opted_out`.
   */
  readonly refuse?: 'unroutable' | 'failing';
}

export interface DraftOfApp extends PreparationOptions {
  readonly caller: Principal;
  readonly app: ActingApp;
  readonly draft: MessageDraft;
}

/** Routes and prices drafts, with one query of each kind for a whole batch. It stores nothing and takes no lock. */
@Injectable()
export class MessagePreparer {
  constructor(
    private readonly settings: Settings,
    private readonly prices: PricesService,
    private readonly routing: RoutingService,
    private readonly extensions: ExtensionRegistry,
  ) {}

  /** Returns a message or a refusal for each draft. They must all have the same payer, or none. */
  async prepare(batch: readonly DraftOfApp[]): Promise<(NewMessage | DomainError)[]> {
    const [routeTableOf, priceList, foreseen] = await Promise.all([
      this.routing.loadRouteTables(batch.map(({ app }) => app.tenantId)),
      this.loadPriceList(batch),
      this.runSendChecks(batch),
    ]);
    const ttlMs = this.settings.messageTtl;
    return batch.map((each) => {
      const { caller, app, draft, refuse } = each;
      try {
        const message = newMessage(caller, app, draft, {
          routes: routeTableOf(app.tenantId),
          priceList,
          ttlMs,
        });
        const refusal = refuse && (message.route ? foreseen.get(each) : message.routes.explainNoRoute(draft));
        return refusal ? new DomainError(422, refusal.code, refusal.error) : message;
      } catch (error) {
        if (error instanceof DomainError) return error;
        throw error;
      }
    });
  }

  private async loadPriceList(batch: readonly DraftOfApp[]): Promise<PriceList | undefined> {
    const payerId = batch[0]?.app.payerId;
    if (!payerId) return undefined;
    return this.prices.loadPriceList(
      payerId,
      batch.map(({ draft }) => draft.to),
    );
  }

  /** The worker runs the checks again, because a recipient may opt out while the message waits. */
  private async runSendChecks(batch: readonly DraftOfApp[]): Promise<Map<DraftOfApp, SendRefusal>> {
    const refusals = new Map<DraftOfApp, SendRefusal>();
    const checked = batch.filter(({ refuse }) => refuse === 'failing');
    for (const check of checked.length > 0 ? this.extensions.all(SEND_CHECKS) : []) {
      const found = await Promise.all(
        checked.map(({ app, draft }) =>
          check.findRefusal({ tenantId: app.tenantId, from: draft.from, to: draft.to }),
        ),
      );
      checked.forEach((each, index) => {
        const refusal = refusals.get(each) ?? found[index];
        if (refusal) refusals.set(each, refusal);
      });
    }
    return refusals;
  }
}
