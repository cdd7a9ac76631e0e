import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { REPLY, simulateInbound } from '../e2e/webhooks/webhook-helpers.js';
import { TEXT, useSharedGateway } from '../harness/index.js';

const gateway = useSharedGateway();

it("Debian's python3-twilio sends, lists, schedules, validates signatures and replies in TwiML", async () => {
  const { api, tenantId } = await gateway.tenant({ sandbox: false });
  await gateway.carrier(tenantId, { type: 'sandbox', numbers: [TEXT.from] });
  const { twilioAccountSid, twilioAuthToken } = await api.createKey({ twilio: true });
  const args = [
    join(__dirname, 'twilio_messaging.py'),
    gateway.url,
    twilioAccountSid,
    twilioAuthToken,
    TEXT.from,
    TEXT.to,
  ];
  // With no environment, the SDK finds neither a proxy nor a Twilio region.
  const script = promisify(execFile)('/usr/bin/python3', args, { env: {} });
  await Promise.race([once(script.child.stdout!, 'data'), script]);
  await simulateInbound(api);
  await script;
  const { messages } = (await api.get('/v1/sms/messages?limit=1').expect(200)).body;
  expect(messages).toMatchObject([{ to: TEXT.to, from: TEXT.from, body: `You said: ${REPLY.body.trim()}` }]);
});
