import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { alternate, report } from './figures.js';
import { MESSAGES, sendSingly, textOf, WARM_UP, withGateway } from './rig.js';
import { load, post } from './wire.js';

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
        load(port, count, (index) => post('/v1/sms/send', tenant.apiKey, textOf(index)));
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
