import { alternate, report } from './results.js';
import { sendInBulk, smppTenant, withGateway } from './setup.js';

const REPLY_DELAY_MS = 50;
const WINDOW = 10;
/** One bind can send 200 a second at best, so a run takes five seconds or more. */
const MESSAGES_PER_BIND = 1000;

/**
 * Measures what more binds gain at a distant carrier, where the window and the round trip are the limit. The rate is
 * that of the submits, from the first to the last. Receipts and webhooks go on meanwhile, as in the full cycle.
 */
export const binds = (runs: number) =>
  withGateway('start', async (gateway, started) => {
    const contender = async (count: number) => {
      const { tenant, carrier, sink } = await smppTenant(gateway, started, { window: WINDOW, binds: count });
      carrier.replyDelayMs = REPLY_DELAY_MS;
      return async () => {
        const messages = count * MESSAGES_PER_BIND;
        const times: number[] = [];
        carrier.onSubmit = () => times.push(performance.now());
        await sink.measureRate(messages, () => sendInBulk(tenant, messages));
        return times.length / ((times.at(-1)! - times[0] + REPLY_DELAY_MS) / 1000);
      };
    };
    const rates = await alternate(runs, { one: await contender(1), four: await contender(4) });
    report('One bind', rates.one, 'a second');
    report('Four binds', rates.four, 'a second');
    report('Four binds / one', rates.four / rates.one, '', { atLeast: 3.5 });
  });
