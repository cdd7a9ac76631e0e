import { Injectable } from '@nestjs/common';
import type { RouteTable } from '#carriers';
import { type MessageAddresses, noCarrier, SEND_CHECKS, type SendRefusal } from '#messages';
import { ExtensionRegistry } from '#platform';

/** Few enough that the checks of texts that are really leaving do not wait long behind a dry run's. */
const NUMBERS_AT_ONCE = 500;

/** Tells a dry run which texts would fail before they reach a carrier, by asking what the dispatcher will ask. */
@Injectable()
export class DryRunForecaster {
  constructor(private readonly extensions: ExtensionRegistry) {}

  /** For each number, in order, why its text would fail if it were sent now. */
  async predictRefusals(
    sender: Omit<MessageAddresses, 'to'>,
    numbers: readonly string[],
    routes: RouteTable,
  ): Promise<(SendRefusal | undefined)[]> {
    const refusals = [];
    for (let start = 0; start < numbers.length; start += NUMBERS_AT_ONCE) {
      const messages = numbers.slice(start, start + NUMBERS_AT_ONCE).map((to) => ({ ...sender, to }));
      refusals.push(...(await Promise.all(messages.map((message) => this.predictRefusal(message, routes)))));
    }
    return refusals;
  }

  private async predictRefusal(
    message: MessageAddresses,
    routes: RouteTable,
  ): Promise<SendRefusal | undefined> {
    for (const check of this.extensions.all(SEND_CHECKS)) {
      const refusal = await check.refusal(message);
      if (refusal) return refusal;
    }
    return routes.candidates(message.from, message.to).length === 0 ? noCarrier(message) : undefined;
  }
}
