/** Sending `mediaUrls`, `flash` and `carrierOptions`: what is accepted, where it is routed, and what it costs. */
import { TEXT, useSharedGateway } from '../../harness/index.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';
import { batchReaches, numbers, sendFile, sendList } from '../billing/bulk-helpers.js';
import { balanceOf, prepaidTenant, PRICE } from '../billing/prepaid.js';
import { useCarrierFixtures } from '../carriers/carrier-fixtures.js';
import { erase, messageOf, read } from '../forgetting/forgetting-helpers.js';

/** A sandbox fetches nothing, so these need no server. */
const mediaUrls = ['http://127.0.0.1/parcel.jpg', 'http://127.0.0.1/label.pdf'];
const MMS_PRICE = 20 * PRICE;

const gateway = useSharedGateway();
const fixtures = useCarrierFixtures(gateway);

async function withTextOnlyCarrier() {
  const smsc = await fixtures.run(SmscSimulator.start());
  return fixtures.tenantWith({ type: 'smpp', config: smsc.config, numbers: [TEXT.from], priority: 1 });
}

async function withMmsPrice() {
  const tenant = await prepaidTenant(gateway, 1000);
  const prices = [
    { prefix: '+1', perSegment: PRICE, perMms: MMS_PRICE },
    { prefix: '+44', perSegment: PRICE },
  ];
  const { body } = await gateway.admin.put(`/v1/tenants/${tenant.tenantId}/prices`, { prices }).expect(200);
  expect(body.prices).toEqual(prices);
  return tenant;
}

describe('an MMS', () => {
  it.concurrent.each([
    ['a long body', 'a'.repeat(1600)],
    ['an empty body', ''],
    ['no body', undefined],
  ])('with %s is delivered, and counts as one', async (_name, body) => {
    const { api } = await gateway.tenant();
    const reply = await api.post('/v1/sms/send', { ...TEXT, body, mediaUrls }).expect(202);
    expect(reply.headers).not.toHaveProperty('x-ignored-fields');
    expect(await api.reaches(reply.body.messageId, 'delivered')).toMatchObject({
      body: body ?? '',
      mediaUrls,
      segments: 1,
    });
  });

  it.concurrent.each<[object, string]>([
    [{ body: '', mediaUrls: [] }, 'to'],
    [{ mediaUrls: mediaUrls[0] }, 'mediaUrls'],
    [{ mediaUrls: ['parcel.jpg'] }, 'mediaUrls'],
    [{ mediaUrls: ['ftp://127.0.0.1/parcel.jpg'] }, 'mediaUrls'],
    [{ mediaUrls: Array(11).fill(mediaUrls[0]) }, 'mediaUrls'],
    [{ mediaUrls, flash: true }, 'flash'],
    [{ flash: 'yes' }, 'flash'],
    [{ carrierOptions: { templateId: 7 } }, 'carrierOptions'],
    [{ carrierOptions: ['a'] }, 'carrierOptions'],
  ])('with %j is refused', async (fields, field) => {
    await (
      await gateway.tenant()
    ).api
      .post('/v1/sms/send', { ...TEXT, ...fields })
      .expect(400)
      .expect('X-Error-Field', field);
  });

  it.concurrent(
    'fails as media_not_supported, until a carrier that takes media is added behind the best one',
    async () => {
      const { tenantId, sendUntil, carrierId } = await withTextOnlyCarrier();
      expect(await sendUntil('failed', { mediaUrls })).toMatchObject({
        errorCode: 'media_not_supported',
        carrierId: null,
      });
      const capable = await fixtures.addCarrier(tenantId, {
        type: 'sandbox',
        numbers: [TEXT.from],
        priority: 2,
      });
      expect(await sendUntil('delivered', { mediaUrls })).toMatchObject({ carrierId: capable.carrierId });
      expect(await sendUntil('delivered', { mediaUrls: [] })).toMatchObject({ carrierId, mediaUrls: [] });
    },
  );

  it.concurrent('has its own price, is refused where it has none, and is refunded as a text is', async () => {
    const { api } = await withMmsPrice();
    expect((await api.reaches(await api.send({ body: 'a'.repeat(500), mediaUrls }), 'delivered')).cost).toBe(
      MMS_PRICE,
    );
    expect((await api.reaches(await api.send({ to: '+15551230001', mediaUrls }), 'failed')).cost).toBe(0);
    const { body } = await api.post('/v1/sms/send', { ...TEXT, to: '+447700900123', mediaUrls }).expect(402);
    expect(body.error).toContain('perMms');
    expect(await balanceOf(api)).toBe(1000 * PRICE - MMS_PRICE);
  });

  it.concurrent('is another request under the same Idempotency-Key if its files differ', async () => {
    const { api } = await gateway.tenant();
    const send = (urls: string[]) =>
      api.post('/v1/sms/send', { ...TEXT, mediaUrls: urls }).set('Idempotency-Key', 'one');
    expect((await send(mediaUrls).expect(202)).body).toEqual((await send(mediaUrls).expect(202)).body);
    await send(mediaUrls.slice(1)).expect(409);
  });

  it.concurrent(
    'hides the password of a URL, loses its URLs in a redaction, and its options in an erasure',
    async () => {
      const { api, tenantId } = await gateway.tenant();
      const carrierOptions = { customer: 'ann' };
      const id = await api.send({ mediaUrls: ['http://ann:secret@127.0.0.1/a.png'], carrierOptions });
      expect((await api.reaches(id, 'delivered')).mediaUrls).toEqual(['http://ann:***@127.0.0.1/a.png']);
      await api.post(`/v1/sms/messages/${id}/redact`).expect(200);
      expect(await messageOf(api, id)).toMatchObject({ mediaUrls: [], carrierOptions });

      const mentioning = await api.send({
        to: '+15559876543',
        mediaUrls: [`http://127.0.0.1/${TEXT.to.slice(1)}.png`],
      });
      await api.reaches(mentioning, 'delivered');
      await erase(gateway.admin, { tenantId, phoneNumber: TEXT.to });
      expect((await messageOf(api, id)).carrierOptions).toEqual({});
      expect((await messageOf(api, mentioning)).mediaUrls).toEqual(['http://127.0.0.1/[erased].png']);
    },
  );
});

describe('in bulk', () => {
  const sentIn = async (api, { batchId }) => {
    await batchReaches(api, batchId, { status: 'completed' });
    return (await read(api, `/v1/sms/messages?batchId=${batchId}`)).messages;
  };

  it.concurrent('a list needs no body with media, and is charged at the MMS price', async () => {
    const { api } = await withMmsPrice();
    const { body } = await sendList(api, [...numbers(2), '+447700900123'], {
      body: undefined,
      mediaUrls,
    }).expect(202);
    expect(body).toMatchObject({
      accepted: 2,
      cost: 2 * MMS_PRICE,
      rejected: [{ error: expect.stringContaining('perMms') }],
    });
    expect(await sentIn(api, body)).toMatchObject(Array(2).fill({ body: '', mediaUrls, cost: MMS_PRICE }));
  });

  it.concurrent.each<[object, object]>([
    [{ mediaUrls: mediaUrls[0] }, { mediaUrls: [mediaUrls[0]] }],
    [
      { flash: 'true', 'carrierOptions[templateId]': '7', 'carrierOptions[entityId]': '8' },
      { flash: true, carrierOptions: { templateId: '7', entityId: '8' } },
    ],
  ])('a file takes %j from the query', async (query, stored) => {
    const { api } = await gateway.tenant();
    const { body } = await sendFile(api, `phone,text\n${TEXT.to},Hi\n`, query).expect(202);
    expect(await sentIn(api, body)).toMatchObject([{ body: 'Hi', ...stored }]);
  });

  it.concurrent('a dry run says that no carrier takes media', async () => {
    const { api } = await withTextOnlyCarrier();
    const { body } = await sendList(api, numbers(1), { mediaUrls, dryRun: true }).expect(200);
    expect(body).toMatchObject({ accepted: 0, rejected: [{ code: 'media_not_supported' }] });
  });
});
