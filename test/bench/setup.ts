import { execFileSync } from 'node:child_process';
import { Gateway, type PosternProcess, type TestTenant, TEXT } from '../harness/index.js';
import { FastSmscSimulator } from '../simulators/fast-smsc-simulator.js';
import { sendRequests, formatPost, WebhookSink } from './raw-http.js';

export const MESSAGES = 20_000;
export const WARM_UP = 10_000;
export const WINDOW = 100;

export const recipient = (index: number) => `+1555${String(1_000_000 + index).padStart(7, '0')}`;
export const messageOf = (index: number) => ({
  ...TEXT,
  to: recipient(index),
  body: `Your code is ${index}`,
});

/**
 * Runs the work with a new gateway. The work adds whatever else it starts to `started`, and all of it is stopped
 * afterwards.
 */
export async function withGateway(
  command: string,
  work: (gateway: Gateway, started: { stop(): unknown }[]) => Promise<void>,
  env: Record<string, string> = {},
) {
  const gateway = new Gateway();
  const started: { stop(): unknown }[] = [gateway];
  try {
    await gateway.start(
      { LOG_LEVEL: 'warn', DATABASE_POOL_SIZE: undefined, TRUST_PROXY: undefined, ...env },
      command,
    );
    await work(gateway, started);
  } finally {
    for (const each of started) await each.stop();
  }
}

/** Starts an SMPP carrier whose receipts come a second after its replies, as those of a real network do. */
export async function startCarrier() {
  const carrier = await FastSmscSimulator.start();
  carrier.receiptDelayMs = 1000;
  carrier.onSubmit = () => carrier.bodies.clear();
  return carrier;
}

/** Creates a tenant whose messages go out over SMPP, and each end in one signed webhook to the returned sink. */
export async function smppTenant(gateway: Gateway, started: { stop(): unknown }[], config = {}) {
  const [carrier, sink] = [await startCarrier(), await new WebhookSink().start()];
  started.push(carrier, sink);
  const tenant = await gateway.tenant({ sandbox: false });
  await gateway.carrier(tenant.tenantId, {
    type: 'smpp',
    config: { ...carrier.config, window: WINDOW, ...config },
  });
  const endpoint = { url: sink.url, events: ['sms_status'], statuses: ['delivered'] };
  await tenant.api.post('/v1/webhook-endpoints', endpoint).expect(201);
  return { tenant, carrier, sink };
}

export function sendSingly(gateway: Gateway, { apiKey }: Pick<TestTenant, 'apiKey'>, count: number) {
  return sendRequests(Number(gateway.main.env.PORT), count, (index) =>
    formatPost('/v1/sms/send', apiKey, messageOf(index)),
  );
}

/** Returns the requests of a Kannel client that asks for one callback, on delivery or failure. */
export function kannelRequests(password: string, dlrUrl: string) {
  const common = new URLSearchParams({
    username: 'test',
    password,
    from: TEXT.from,
    'dlr-mask': '3',
    'dlr-url': dlrUrl,
  });
  return (index: number) => {
    const { to, body: text } = messageOf(index);
    return `GET /cgi-bin/sendsms?${common}&${new URLSearchParams({ to, text })} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n`;
  };
}

export function sendInBulk({ api }: TestTenant, count: number) {
  const to = Array.from({ length: count }, (_, index) => recipient(index));
  return api.post('/v1/sms/bulk', { from: TEXT.from, body: 'Our shop opens at nine', to }).expect(202);
}

/** Returns the resident memory of a process, in MB. */
export function residentMemoryOf({ child }: PosternProcess) {
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024;
}
