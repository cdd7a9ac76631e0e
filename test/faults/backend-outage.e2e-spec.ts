import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, Gateway, TEXT } from '../harness/index.js';
import { FastSmscSimulator } from '../simulators/fast-smsc-simulator.js';
import { DatabaseServer } from './database-server.js';
import { SingleSendLoad } from './single-send-load.js';

const OUTAGE_MS = 10_000;

it.concurrent.each(['PostgreSQL', 'Redis'])(
  'resumes sending with no restart after %s, which holds the queues, was down for 10 s',
  async (backend) => {
    const [database, gateway] = [new DatabaseServer(), new Gateway()];
    const [carrier] = await Promise.all([FastSmscSimulator.start(), database.start()]);
    let load: SingleSendLoad | undefined;
    try {
      await gateway.start({
        DATABASE_URL: database.url,
        ...(backend !== 'Redis' && { REDIS_URL: undefined }),
      });
      // An SMPP carrier has a queue of its own, and the messages with no carrier go through the shared one.
      const { tenantId, apiKey, api } = await gateway.tenant({ sandbox: false });
      await gateway.carrier(tenantId, { type: 'smpp', numbers: [TEXT.from], config: carrier.config });
      const { accepted, unexpectedReplies } = (load = new SingleSendLoad([gateway.url], apiKey));
      await eventually(() => expect(carrier.bodies.size).toBeGreaterThan(50)).catch((cause) => {
        const seen = JSON.stringify({
          accepted: accepted.length,
          ...carrier.counts,
          lastFailure: load?.lastFailure,
        });
        const log = gateway
          .readOutput()
          .split('\n')
          .filter((line) => !line.includes('/v1/sms/send'));
        throw new Error(`Sending never began: ${seen}\n${log.slice(-30).join('\n')}`, { cause });
      });

      const store = backend === 'Redis' ? gateway.redis! : database;
      await store.stop();
      const before = accepted.length;
      await sleep(OUTAGE_MS);
      // Only PostgreSQL is needed to accept a message.
      if (backend === 'Redis') expect(accepted.length).toBeGreaterThan(before + 50);
      else await api.get('/ready').expect(503);
      await store.start();
      const atReturn = accepted.length;
      await eventually(() => expect(accepted.length).toBeGreaterThan(atReturn + 100));
      await load.stop();

      const missing = () => accepted.filter(({ isRouted, body }) => isRouted && !carrier.bodies.has(body));
      await eventually(() => expect(missing()).toEqual([]), 60_000);
      await api.reaches(accepted.findLast(({ isRouted }) => !isRouted)!.messageId, 'failed');
      expect(unexpectedReplies).toEqual([]);
    } finally {
      await load?.stop();
      await gateway.stop();
      await Promise.all([carrier.stop(), database.remove()]);
    }
  },
);
