import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { TEXT, useSharedGateway } from '../harness/index.js';

const gateway = useSharedGateway();

it("serves Verify to Twilio's Python SDK", async () => {
  const { api } = await gateway.tenant();
  const { twilioAccountSid, twilioAuthToken } = await api.createKey({ twilio: true });
  const script = [join(__dirname, 'verify.py'), gateway.url, twilioAccountSid, twilioAuthToken, TEXT.to];
  // The empty environment keeps a proxy, or a region of Twilio's, from applying.
  const { stdout } = await promisify(execFile)('/usr/bin/python3', script, { env: {} });
  expect(JSON.parse(stdout)).toEqual({
    listed: ['A', 'B', 'C'],
    renamed: 'Acme',
    datesAreRead: true,
    started: ['pending', TEXT.to, 1],
    fetchedByNumber: true,
    wrong: 'pending',
    right: 'approved',
    again: [404, 20_404],
    canceled: 'canceled',
    call: [400, 60_200],
    deleted: true,
  });
});
