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
  async refusals(
    sender: Omit<MessageAddresses, 'to'>,
    numbers: readonly string[],
    routes: RouteTable,
  ): Promise<(SendRefusal | undefined)[]> {
    const refusals = [];
    for (let start = 0; start < numbers.length; start += NUMBERS_AT_ONCE) {
      const texts = numbers.slice(start, start + NUMBERS_AT_ONCE).map((to) => ({ ...sender, to }));
      refusals.push(...(await Promise.all(texts.map((text) => this.refusal(text, routes)))));
    }
    return refusals;
  }

  private async refusal(text: MessageAddresses, routes: RouteTable): Promise<SendRefusal | undefined> {
    for (const check of this.extensions.all(SEND_CHECKS)) {
      const refusal = await check.refusal(text);
      if (refusal) return refusal;
    }
    return routes.candidates(text.from, text.to).length === 0 ? noCarrier(text) : undefined;
  }
}
