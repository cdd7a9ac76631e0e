import { TEXT } from '../harness/index.js';
import { Kannel } from '../kannel/kannel.js';
import { FastSmscSimulator } from '../simulators/fast-smsc-simulator.js';
import { sendRequests } from './raw-http.js';
import { alternate, report } from './results.js';
import {
  MESSAGES,
  sendInBulk,
  sendSingly,
  smppTenant,
  messageOf,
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
    const carrier = await FastSmscSimulator.start();
    carrier.onSubmit = () => carrier.bodies.clear();
    const kannel = await Kannel.start({ ...carrier.config, inboundUrl: sink.url, loadWindow: WINDOW });
    started.push(kannel, carrier);

    const common = new URLSearchParams({
      username: 'test',
      password: 'test',
      from: TEXT.from,
      'dlr-mask': '3',
      'dlr-url': sink.url,
    });
    const sendsms = (index: number) => {
      const { to, body: text } = messageOf(index);
      return `GET /cgi-bin/sendsms?${common}&${new URLSearchParams({ to, text })} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n`;
    };
    const contenders = (count: number) => ({
      kannel: () => sink.measureRate(count, () => sendRequests(kannel.ports.send, count, sendsms)),
      single: () => sink.measureRate(count, () => sendSingly(gateway, tenant, count)),
      bulk: () => sink.measureRate(count, () => sendInBulk(tenant, count)),
    });

    await alternate(1, contenders(WARM_UP));
    const rates = await alternate(runs, contenders(MESSAGES));
    report('Kannel', rates.kannel, 'a second');
    report('Postern, single sends', rates.single, 'a second');
    report('Postern, through bulk', rates.bulk, 'a second');
    report('Single sends / Kannel', rates.single / rates.kannel, '', { atLeast: 1 });
    report('Bulk / Kannel', rates.bulk / rates.kannel, '', { atLeast: 2 });
  });
