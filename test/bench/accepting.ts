import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { sendRequests, formatPost } from './raw-http.js';
import { alternate, report } from './results.js';
import { MESSAGES, sendSingly, messageOf, WARM_UP, withGateway } from './setup.js';

/**
 * Measures how fast the API accepts messages (authenticated, rate-limited and committed) with no worker running, and
 * compares that with a Nest route that does nothing.
 */
export const accepting = (runs: number) =>
  withGateway('api', async (gateway, started) => {
    const tenant = await gateway.tenant();
    const emptyRoute = async (kind: string) => {
      const child = fork(join(__dirname, 'empty-route.js'), [kind]);
      started.push({ stop: () => child.kill() });
      const [port] = await once(child, 'message');
      return (count: number) =>
        sendRequests(port, count, (index) => formatPost('/v1/sms/send', tenant.apiKey, messageOf(index)));
    };
    const [stock, tuned] = [await emptyRoute('stock'), await emptyRoute('tuned')];
    const contenders = (count: number) => ({
      empty: () => stock(count),
      tuned: () => tuned(count),
      postern: () => sendSingly(gateway, tenant, count),
    });

    await alternate(1, contenders(WARM_UP));
    const rates = await alternate(runs, contenders(MESSAGES));
    const [{ stored }] = await gateway.query('SELECT count(*)::int AS stored FROM messages');
    if (stored !== WARM_UP + runs * MESSAGES) throw new Error(`Only ${stored} messages were stored`);

    report('Empty validated Nest route', rates.empty, 'a second');
    report("The same, on Postern's Express adapter", rates.tuned, 'a second');
    report('Postern, accepting', rates.postern, 'a second');
    report('Postern / empty route', rates.postern / rates.empty, '', { atLeast: 0.8 });
    report('Postern / empty route on its adapter', rates.postern / rates.tuned);
  });
