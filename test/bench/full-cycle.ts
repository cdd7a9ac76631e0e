import { Kannel } from '../kannel/kannel.js';
import { cpuTimeOf, postgresPidOf } from './cpu-time.js';
import { sendRequests } from './raw-http.js';
import { alternate, median, report } from './results.js';
import {
  kannelRequests,
  MESSAGES,
  residentMemoryOf,
  sendInBulk,
  sendSingly,
  smppTenant,
  startCarrier,
  WARM_UP,
  WINDOW,
  withGateway,
} from './setup.js';

/**
 * Measures the throughput of the full cycle (HTTP in, SMPP out, a delivery receipt, and one webhook), and compares it
 * with Kannel under the same load and against the same simulator.
 */
export const fullCycle = (runs: number) =>
  withGateway('start', async (gateway, started) => {
    const { tenant, sink } = await smppTenant(gateway, started);
    const carrier = await startCarrier();
    const kannel = await Kannel.start({ ...carrier.config, inboundUrl: sink.url, loadWindow: WINDOW });
    started.push(kannel, carrier);

    const sendsms = kannelRequests('test', sink.url);
    const [nodePid, postgresPid] = [gateway.main.child.pid!, await postgresPidOf(gateway)];
    const cpuMeters = {
      Node: () => cpuTimeOf(nodePid),
      PostgreSQL: () => cpuTimeOf(postgresPid),
      Redis: () => (gateway.redis ? cpuTimeOf(gateway.redis.pid) : 0),
      Kannel: () => kannel.pids.reduce((sum, pid) => sum + cpuTimeOf(pid), 0),
      'the load and the simulator': () => process.cpuUsage().user + process.cpuUsage().system,
    };
    const cpuTimes = new Map<string, number[]>();
    let peakMemory = 0;
    const measure = async (name: string, count: number, send: () => Promise<unknown>) => {
      const before = Object.values(cpuMeters).map((read) => read());
      const rate = await sink.measureRate(count, send);
      Object.entries(cpuMeters).forEach(([consumer, read], index) => {
        const key = `${name}: CPU for a message in ${consumer}`;
        cpuTimes.set(key, [...(cpuTimes.get(key) ?? []), (read() - before[index]) / count]);
      });
      peakMemory = Math.max(peakMemory, residentMemoryOf(gateway.main));
      return rate;
    };
    const contenders = (count: number) => ({
      kannel: () => measure('Kannel', count, () => sendRequests(kannel.ports.send, count, sendsms)),
      single: () => measure('Single', count, () => sendSingly(gateway, tenant, count)),
      bulk: () => measure('Bulk', count, () => sendInBulk(tenant, count)),
    });
    await alternate(1, contenders(WARM_UP));
    cpuTimes.clear();
    const rates = await alternate(runs, contenders(MESSAGES));
    report('Kannel', rates.kannel, 'a second');
    report('Postern, single sends', rates.single, 'a second');
    report('Postern, through bulk', rates.bulk, 'a second');
    report('Single sends / Kannel', rates.single / rates.kannel, '', { atLeast: 1.1 });
    report('Bulk / Kannel', rates.bulk / rates.kannel, '', { atLeast: 2 });
    for (const [name, times] of cpuTimes) {
      // A contender that is idle meanwhile uses a little CPU too, which is left out.
      const isInvolved = name.startsWith('Kannel')
        ? !/Node|PostgreSQL|Redis/.test(name)
        : !name.endsWith('Kannel');
      if (isInvolved && median(times) > 0) report(name, median(times), 'µs');
    }
    const [{ bytes }] = await gateway.query(
      `SELECT sum(pg_total_relation_size(inhrelid))::float8 / (SELECT count(*) FROM messages) AS bytes
       FROM pg_inherits WHERE inhparent IN ('messages'::regclass, 'webhook_log'::regclass)`,
    );
    report('On disk, for a message with its webhook', bytes, 'bytes', { atMost: 1000 });
    report('Peak memory', peakMemory, 'MB', { atMost: 400 });
  });
