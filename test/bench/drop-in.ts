import { cpuTimeOf, postgresPidOf } from './cpu-time.js';
import { formatPost, sendRequests } from './raw-http.js';
import { alternate, median, report } from './results.js';
import {
  kannelRequests,
  messageOf,
  MESSAGES,
  sendSingly,
  smppTenant,
  WARM_UP,
  withGateway,
} from './setup.js';

/**
 * Compares the full cycle through Kannel's and Twilio's routes with the native one. Each pair makes the same number of
 * webhooks: one for a message, or two, since Twilio's `StatusCallback` always reports both `sent` and `delivered`.
 */
export const dropIn = (runs: number) =>
  withGateway('start', async (gateway, started) => {
    const { tenant, sink } = await smppTenant(gateway, started);
    const port = Number(gateway.main.env.PORT);
    // These apps have no endpoint for the statuses, so a message's only webhooks are those of its own callback.
    const [bare, withEndpoint] = [await gateway.app(tenant.tenantId), await gateway.app(tenant.tenantId)];
    const [bareKey, endpointKey] = [
      await bare.api.createKey({ twilio: true }),
      await withEndpoint.api.createKey({ twilio: true }),
    ];
    const endpoint = {
      url: sink.url,
      events: ['sms_status'],
      statuses: ['delivered'],
      format: 'twilio',
      keyId: endpointKey.keyId,
    };
    await withEndpoint.api.post('/v1/webhook-endpoints', endpoint).expect(201);

    const twilioRequests = ({ twilioAccountSid: sid, twilioAuthToken: token }: typeof bareKey, more = {}) => {
      const head = `POST /2010-04-01/Accounts/${sid}/Messages.json HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Basic ${btoa(`${sid}:${token}`)}`;
      return (index: number) => {
        const { to: To, from: From, body: Body } = messageOf(index);
        const form = String(new URLSearchParams({ To, From, Body, ...more }));
        return `${head}\r\nContent-Type: application/x-www-form-urlencoded\r\nContent-Length: ${form.length}\r\n\r\n${form}`;
      };
    };
    const nativeWithCallback = (index: number) =>
      formatPost('/v1/sms/send', bare.apiKey, { ...messageOf(index), statusCallbackUrl: sink.url });

    const pids = [gateway.main.child.pid!, await postgresPidOf(gateway)];
    const readCpuTime = () => pids.reduce((sum, pid) => sum + cpuTimeOf(pid), 0);
    const cpuTimes = new Map<string, number[]>();
    const contenders = (count: number) => {
      const contender = (name: string, webhooks: number, send: () => Promise<unknown>) => {
        const run = async () => {
          const before = readCpuTime();
          const rate = (await sink.measureRate(webhooks * count, send)) / webhooks;
          cpuTimes.set(name, [...(cpuTimes.get(name) ?? []), (readCpuTime() - before) / count]);
          return rate;
        };
        return [name, run] as const;
      };
      const each = (request: (index: number) => string) => () => sendRequests(port, count, request);
      return Object.fromEntries([
        contender('Native', 1, () => sendSingly(gateway, tenant, count)),
        contender('Kannel with dlr-url', 1, each(kannelRequests(bare.apiKey, `${sink.url}?status=%d&to=%p`))),
        contender('Twilio', 1, each(twilioRequests(endpointKey))),
        contender('Native with statusCallbackUrl', 2, each(nativeWithCallback)),
        contender(
          'Twilio with StatusCallback',
          2,
          each(twilioRequests(bareKey, { StatusCallback: sink.url })),
        ),
      ]);
    };
    await alternate(1, contenders(WARM_UP));
    cpuTimes.clear();
    const rates = await alternate(runs, contenders(MESSAGES));
    for (const [name, rate] of Object.entries(rates)) report(name, rate, 'a second');
    const target = { atLeast: 0.85 };
    report('Kannel with dlr-url / native', rates['Kannel with dlr-url'] / rates.Native, '', target);
    report('Twilio / native', rates.Twilio / rates.Native, '', target);
    report(
      'Twilio / native, each with two callbacks',
      rates['Twilio with StatusCallback'] / rates['Native with statusCallbackUrl'],
      '',
      target,
    );
    for (const [name, times] of cpuTimes) report(`${name}: CPU for a message`, median(times), 'µs');
  });
