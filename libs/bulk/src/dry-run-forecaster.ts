import { Injectable } from '@nestjs/common';
import type { MessageContent, RouteTable } from '#carriers';
import { type MessageAddresses, SEND_CHECKS, type SendRefusal } from '#messages';
import { ExtensionRegistry } from '#platform';
import type { RecipientList } from './recipients/recipient-list.js';

type Forecast = MessageAddresses & MessageContent;

/**
 * How many numbers are checked at once. It is few enough that the checks of messages that are really being sent do
 * not wait long behind those of a dry run.
 */
const NUMBERS_AT_ONCE = 500;

/**
 * Predicts which messages would fail before they reach a carrier, for a dry run or for `rejectFailing`. It asks what
 * the dispatcher asks just before sending: whether a send check (such as the opt-out list) refuses the message, and
 * whether any carrier has a route for it.
 */
@Injectable()
export class DryRunForecaster {
  constructor(private readonly extensions: ExtensionRegistry) {}

  /** Returns, for each recipient in order, why a message to it would fail if it were sent now, or undefined. */
  async predictRefusals(
    common: Omit<Forecast, 'to' | 'body'>,
    list: RecipientList,
    routes: RouteTable,
  ): Promise<(SendRefusal | undefined)[]> {
    const refusals = [];
    for (let start = 0; start < list.size; start += NUMBERS_AT_ONCE) {
      const messages = list
        .slice(start, start + NUMBERS_AT_ONCE)
        .map((recipient) => ({ ...common, ...recipient }));
      refusals.push(...(await Promise.all(messages.map((message) => this.predictRefusal(message, routes)))));
    }
    return refusals;
  }

  private async predictRefusal(message: Forecast, routes: RouteTable): Promise<SendRefusal | undefined> {
    for (const check of this.extensions.all(SEND_CHECKS)) {
      const refusal = await check.findRefusal(message);
      if (refusal) return refusal;
    }
    return routes.candidates(message).length === 0 ? routes.explainNoRoute(message) : undefined;
  }
}
