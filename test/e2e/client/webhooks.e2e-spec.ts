import { verifyWebhook, WebhookVerificationError } from '../../../apps/client/src/index.js';
import { type Received, useSharedGateway } from '../../harness/index.js';
import { addEndpoint, received, REPLY, simulateInbound, useReceivers } from '../webhooks/webhook-helpers.js';

const gateway = useSharedGateway();
const startReceiver = useReceivers();

const verify = (secret: string, { raw, headers }: Received) => verifyWebhook({ secret, body: raw, headers });

async function subscribe(fields?: object) {
  const [{ api }, receiver] = await Promise.all([gateway.tenant(), startReceiver()]);
  return { api, receiver, ...(await addEndpoint(api, receiver.url, fields)) };
}

describe("the client, given the gateway's webhook,", () => {
  it('returns an inbound message, and refuses it once its body has changed', async () => {
    const { api, receiver, secret } = await subscribe();
    const messageId = await simulateInbound(api);
    const [request] = await received(receiver, 1);

    expect(await verify(secret, request)).toMatchObject({ type: 'sms_inbound', messageId, ...REPLY });
    const changed = { ...request, raw: request.raw.replace('Thanks', 'Thank!') };
    await expect(verify(secret, changed)).rejects.toThrow(WebhookVerificationError);
  });

  it('returns a status', async () => {
    const { api, receiver, secret } = await subscribe({ events: ['sms_status'], statuses: ['delivered'] });
    const messageId = await api.send();
    const [request] = await received(receiver, 1);
    expect(await verify(secret, request)).toMatchObject({
      type: 'sms_status',
      messageId,
      status: 'delivered',
    });
  });

  it('accepts the old and the new secret during a rotation, and no other', async () => {
    const [{ api, receiver, secret, path }, other] = await Promise.all([subscribe(), subscribe()]);
    const rotated = (await api.post(`${path}/rotate-secret`, {}).expect(200)).body;
    const messageId = await simulateInbound(api);
    const [request] = await received(receiver, 1);

    expect(await verify(secret, request)).toMatchObject({ messageId });
    expect(await verify(rotated.secret, request)).toMatchObject({ messageId });
    await expect(verify(other.secret, request)).rejects.toMatchObject({ code: 'wrong_signature' });
  });
});
