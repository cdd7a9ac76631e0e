import twilio from 'twilio';
import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { PNG } from '../../simulators/media-host.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';
import { TwilioSimulator } from '../../simulators/twilio-simulator.js';
import { useCarrierFixtures } from '../carriers/carrier-fixtures.js';
import { messageOf } from '../forgetting/forgetting-helpers.js';
import { playMms, settled, useMedia } from '../media/media-helpers.js';
import { addEndpoint, received, useReceivers } from '../webhooks/webhook-helpers.js';
import { formOf, messageIdOf, SERVICE_SID, TwilioTestAccount } from './twilio-account.js';

const gateway = useSharedGateway();
const fixtures = useCarrierFixtures(gateway);
const startReceiver = useReceivers();
const { host } = useMedia(gateway);

const PARTIES = { from: TEXT.from, to: TEXT.to };

async function setUp(fields: object = {}) {
  const tenant = await gateway.tenant(fields);
  const account = await TwilioTestAccount.create(gateway, tenant);
  return { ...tenant, account, sdk: account.sdk };
}

/** Gets a media URL as a Twilio application does, and follows no redirect. */
const get = (url: string, { sid, token }: TwilioTestAccount) =>
  fetch(url, { headers: { authorization: `Basic ${btoa(`${sid}:${token}`)}` }, redirect: 'manual' });

describe('an outbound MMS', () => {
  it.concurrent(
    'needs no Body, and has one MM SID in replies and callbacks, even once it is redacted',
    async () => {
      const [{ api, account, sdk }, receiver] = await Promise.all([setUp(), startReceiver()]);
      const mediaUrl = [host.serve(), host.serve()];
      const created = await sdk.messages.create({
        ...PARTIES,
        mediaUrl,
        sendAsMms: true,
        statusCallback: receiver.url,
      });
      const shown = {
        sid: expect.stringMatching(/^MM[0-9a-f]{32}$/),
        body: '',
        numMedia: '2',
        numSegments: '1',
      };
      expect(created).toMatchObject(shown);
      const { sid } = created;
      expect(await account.reaches(sid, 'delivered')).toMatchObject({ ...shown, sid });
      expect((await received(receiver, 2)).map((each) => formOf(each).MessageSid)).toEqual([sid, sid]);
      expect(await messageOf(api, messageIdOf(sid))).toMatchObject({ mediaUrls: mediaUrl });

      const media = await sdk.messages(sid).media.list({ pageSize: 1 });
      expect(media).toMatchObject(Array(2).fill({ parentSid: sid, contentType: null }));
      const reply = await get(gateway.url + media[1].uri.replace('.json', ''), account);
      expect([reply.status, reply.headers.get('location')]).toEqual([302, mediaUrl[1]]);
      expect(await sdk.messages(sid).update({ body: '' })).toMatchObject({ sid, numMedia: '0' });
    },
  );

  it.concurrent("redirects to a file without its URL's password", async () => {
    const { account, sdk } = await setUp();
    const url = host.serve();
    const { sid } = await sdk.messages.create({ ...PARTIES, mediaUrl: [url.replace('//', '//ann:secret@')] });
    const [{ uri }] = await sdk.messages(sid).media.list();
    expect((await get(gateway.url + uri.replace('.json', ''), account)).headers.get('location')).toBe(url);
  });

  it.concurrent('is refused with more than ten files, or with one bad URL among good ones', async () => {
    const { sdk } = await setUp();
    const send = (mediaUrl: string[]) => sdk.messages.create({ ...PARTIES, mediaUrl });
    const url = host.serve();
    await expect(send(Array(11).fill(url))).rejects.toMatchObject({ status: 400, code: 21623 });
    await expect(send([url, 'cat.png'])).rejects.toMatchObject({ status: 400, code: 21620 });
    await expect(send([`${url}\0`])).rejects.toMatchObject({ status: 400, code: 20001 });
    expect(await send(Array(10).fill(url))).toMatchObject({ numMedia: '10' });
    expect(await sdk.messages.list()).toHaveLength(1);
  });

  it.concurrent('needs a number whose carrier takes media, which a messaging service picks', async () => {
    const { api, tenantId, account, sdk } = await setUp({ sandbox: false });
    const [textsOnly, pictures] = ['+12025550101', '+12025550102'];
    const smsc = await fixtures.run(SmscSimulator.start());
    const provider = await fixtures.run(new TwilioSimulator().start());
    await gateway.carrier(tenantId, { type: 'smpp', config: smsc.config, numbers: [textsOnly], priority: 1 });
    await gateway.carrier(tenantId, { type: 'twilio', config: provider.config, numbers: [pictures] });
    const numbers = await sdk.incomingPhoneNumbers.list();
    expect(numbers.map(({ phoneNumber, capabilities }) => [phoneNumber, capabilities.mms])).toEqual([
      [textsOnly, false],
      [pictures, true],
    ]);
    expect(await sdk.messaging.v1.services(SERVICE_SID).phoneNumbers.list()).toMatchObject([
      { capabilities: ['SMS'] },
      { capabilities: ['SMS', 'MMS'] },
    ]);

    const mms = { to: TEXT.to, mediaUrl: [`${host.url}/missing.png`] };
    await expect(sdk.messages.create({ ...mms, from: textsOnly })).rejects.toMatchObject({
      status: 400,
      code: 21621,
      message: expect.stringContaining('MediaUrl'),
    });
    const { sid, from } = await sdk.messages.create({ ...mms, messagingServiceSid: SERVICE_SID });
    expect(from).toBe(pictures);
    expect(await account.reaches(sid, 'undelivered')).toMatchObject({ errorCode: 11200 });

    for (const [fields, errorCode] of [
      [{ from: textsOnly, mediaUrls: mms.mediaUrl }, 21621],
      [{ from: pictures, flash: true }, 21612],
    ] as const) {
      const native = `SM${(await api.send(fields)).slice(4).padEnd(32, '0')}`;
      expect(await account.reaches(native, 'failed')).toMatchObject({ errorCode });
    }
  });
});

describe('an inbound MMS', () => {
  it.concurrent("has URLs in its callback that open only with its own account's credentials", async () => {
    const [{ api, account, sdk }, stranger, receiver] = await Promise.all([
      setUp(),
      setUp(),
      startReceiver(),
    ]);
    await addEndpoint(api, receiver.url, { format: 'twilio', keyId: account.keyId });
    const tooLarge = host.serve(Buffer.alloc(6 * 1024 * 1024));
    await playMms(api, [tooLarge, host.serve(), host.serve('<svg onload="alert(1)"/>', 'image/svg+xml')]);
    const [request] = await received(receiver, 1);
    const form = formOf(request);
    expect(account.hasSigned(receiver.url, request)).toBe(true);
    expect(form).toMatchObject({
      MessageSid: expect.stringMatching(/^MM/),
      NumMedia: '2',
      MediaContentType0: 'image/png',
      MediaContentType1: 'image/svg+xml',
    });

    const [picture, drawing] = [await get(form.MediaUrl0, account), await get(form.MediaUrl1, account)];
    expect([picture.headers.get('content-type'), Buffer.from(await picture.arrayBuffer())]).toEqual([
      'image/png',
      PNG,
    ]);
    expect(drawing.headers.get('content-type')).toBe('application/octet-stream');
    const path = form.MediaUrl0.split(account.sid)[1];
    await gateway.as().get(new URL(form.MediaUrl0).pathname).expect(401);
    expect((await get(form.MediaUrl0, stranger.account)).status).toBe(404);
    await stranger.account.request('GET', path).expect(404);
    await (
      await TwilioTestAccount.create(gateway, { api }, { scopes: ['sms:send'] })
    )
      .request('GET', path)
      .expect(403);

    const message = sdk.messages(form.MessageSid);
    const media = await message.media.list();
    expect(media.map(({ uri }) => gateway.url + uri)).toEqual([
      `${form.MediaUrl0}.json`,
      `${form.MediaUrl1}.json`,
    ]);
    expect(await message.media(media[0].sid).fetch()).toMatchObject({
      contentType: 'image/png',
      parentSid: form.MessageSid,
    });
    expect(await sdk.messages(form.MessageSid.replace('MM', 'SM')).fetch()).toMatchObject({
      sid: form.MessageSid,
      numMedia: '2',
    });
    const xml = await account.request('GET', `${path}.xml`).buffer(true).expect(200);
    expect(xml.text).toContain(`<Media><Sid>${media[0].sid}</Sid>`);

    await eventually(async () =>
      expect(await message.update({ body: '' })).toMatchObject({ sid: form.MessageSid, numMedia: '0' }),
    );
    await account.request('GET', path).expect(404);
  });

  it.concurrent('can be answered with TwiML <Media>', async () => {
    const [{ api, account, sdk }, url] = [await setUp(), host.serve()];
    const document = new twilio.twiml.MessagingResponse();
    document.message({}, '').media(url);
    const receiver = await startReceiver((response) => response.end(document.toString()));
    await addEndpoint(api, receiver.url, { format: 'twilio', keyId: account.keyId });
    await settled(api, await playMms(api, [host.serve()]));
    const [reply] = await eventually(async () => {
      const replies = await sdk.messages.list({ from: TEXT.from });
      expect(replies).toMatchObject([
        { sid: expect.stringMatching(/^MM/), direction: 'outbound-reply', status: 'delivered' },
      ]);
      return replies;
    });
    expect(await messageOf(api, messageIdOf(reply.sid))).toMatchObject({ body: '', mediaUrls: [url] });
  });
});
