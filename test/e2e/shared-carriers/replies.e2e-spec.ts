import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';
import { newSid, twilioError } from '../../simulators/twilio-simulator.js';
import { inAnHour } from '../billing/prepaid.js';
import { erase } from '../forgetting/forgetting-helpers.js';
import { HANDSET, waitForSessions } from '../smpp/smpp-fixtures.js';
import { inboxesOf, OTHER, outcomesOf, useFamilies } from './family.js';

const gateway = useSharedGateway();
const { addCarrier, addTenant, addTwilio, family, run, sandboxFamily } = useFamilies(gateway);

describe('a reply to a shared number', () => {
  it.concurrent.each([
    ['lists it', {}],
    ['takes any sender', { numbers: [] }],
  ])('goes to the tenant that last texted that handset from it, if the carrier %s', async (_, fields) => {
    const { owner, shop, clinic, reply } = await family(fields);
    await reply('Unasked');
    await shop.sendUntil('sent');
    await clinic.sendUntil('sent', { from: OTHER });
    await clinic.sendUntil('sent', { to: '+15557654321' });
    await Promise.all([reply('For the shop'), reply('Other number', { to: OTHER })]);
    await clinic.sendUntil('sent');
    await reply('For the clinic');
    await owner.sendUntil('sent');
    await reply('For the owner');
    expect(await inboxesOf([owner, shop, clinic])).toEqual([
      ['Unasked', 'For the owner'],
      ['For the shop'],
      ['Other number', 'For the clinic'],
    ]);
  });

  it.concurrent('finds the handset under its other spelling', async () => {
    const { shop, reply } = await family();
    await shop.sendUntil('sent', { to: '+541123456789' });
    await reply('Hola', { from: '+5491123456789' });
    expect(await shop.inbox()).toEqual(['Hola']);
  });

  it.concurrent(
    'is not drawn by a message that waits, was refused, or went through another tenant',
    async () => {
      const { shop, clinic, twilio, reply } = await family();
      await shop.sendUntil('sent');
      await clinic.api.send({ sendAt: inAnHour() });
      twilio.fail('send', twilioError(400, 21211, 'Invalid'));
      await clinic.sendUntil('failed');
      await addTwilio(clinic, { numbers: [TEXT.from] });
      await clinic.sendUntil('sent');
      await reply('Thanks');
      expect(await inboxesOf([shop, clinic])).toEqual([['Thanks'], []]);
    },
  );

  it.concurrent('goes by when a message left, and counts one that may have left', async () => {
    const { shop, clinic, twilio, reply } = await family({ onUnknownOutcome: 'fail' });
    const scheduled = await shop.api.send({ sendAt: inAnHour() });
    await clinic.sendUntil('sent');
    await gateway.updateWaiting('SET due_at = now() WHERE id = $1', [scheduled]);
    await shop.api.reaches(scheduled, 'sent');
    await reply('First');
    twilio.fail('send', 'drop-reply');
    await clinic.sendUntil('failed');
    await reply('Second');
    expect(await inboxesOf([shop, clinic])).toEqual([['First'], ['Second']]);
  });

  it.concurrent(
    "follows a message through the owner's other real carrier, and not through its sandbox",
    async () => {
      const { owner, shop, clinic, reply } = await family();
      const backup = await addTwilio(owner, { shared: true, numbers: [TEXT.from], priority: 2 });
      expect(await shop.outcome()).toBe(backup.carrierId);
      const sandbox = await addCarrier(owner.tenantId, {
        type: 'sandbox',
        shared: true,
        numbers: [TEXT.from],
        priority: 1,
      });
      expect(await clinic.outcome()).toBe(sandbox.carrierId);
      await reply('Thanks');
      expect(await inboxesOf([shop, clinic])).toEqual([['Thanks'], []]);
    },
  );

  it.concurrent('goes to the borrower once the number is lent, whichever carrier brings it', async () => {
    const { owner, shop, clinic, reply, lend } = await family();
    const catchAll = await addTwilio(owner, { shared: true });
    await shop.sendUntil('sent');
    await lend(TEXT.from, clinic).expect(201);
    await reply('One');
    await catchAll.reply('Two');
    expect(await inboxesOf([shop, clinic])).toEqual([[], ['One', 'Two']]);
  });

  it.concurrent('that is fetched late goes to the tenant that had texted last when it came', async () => {
    const { shop, clinic, twilio, carrierId, change } = await family({ isActive: false });
    await change({ isActive: true, config: { catchUp: false } });
    const { messageId } = await shop.sendUntil('sent');
    await gateway.query(`UPDATE messages SET sent_at = now() - interval '1 minute' WHERE id = $1`, [
      messageId,
    ]);
    await gateway.query(`UPDATE carriers SET created_at = now() - interval '1 hour' WHERE id = $1`, [
      carrierId,
    ]);
    const createdAt = new Date(Date.now() - 30_000);
    twilio.inbound.push({
      sid: newSid(),
      from: TEXT.to,
      to: TEXT.from,
      body: 'Missed',
      status: 'received',
      createdAt,
    });
    await clinic.sendUntil('sent');
    await change({ config: { catchUp: true } });
    await eventually(async () => expect(await inboxesOf([shop, clinic])).toEqual([['Missed'], []]));
  });

  const setStatus =
    (status: string) =>
    ({ shop }) =>
      gateway.admin.put(`/v1/tenants/${shop.tenantId}`, { status }).expect(200);

  it.concurrent.each([
    ['the carrier is unshared', 'owner', ({ change }) => change({ shared: false })],
    ['the number is unlisted', 'owner', ({ change }) => change({ numbers: [OTHER] })],
    ['the last texter is inactive', 'owner', setStatus('inactive')],
    ['the last texter is suspended', 'shop', setStatus('suspended')],
  ])('goes, once %s, to the %s', async (_, receiver, withdraw) => {
    const made = await family();
    await made.clinic.sendUntil('sent');
    await made.shop.sendUntil('sent');
    await withdraw(made);
    await made.reply('Hello?');
    const { body } = await gateway.admin.get(
      `/v1/sms/messages?direction=inbound&carrierId=${made.carrierId}`,
    );
    expect(body.messages).toMatchObject([{ tenantId: made[receiver].tenantId }]);
  });

  it.concurrent("is covered by its receiver's erasure while it is only partly there", async () => {
    const smsc = await run(SmscSimulator.start());
    const owner = await addTenant();
    const [shop, clinic] = [await addTenant(owner.tenantId), await addTenant(owner.tenantId)];
    const { carrierId, path } = await addCarrier(owner.tenantId, {
      type: 'smpp',
      shared: true,
      config: smsc.config,
    });
    await shop.api.send();
    await eventually(async () =>
      expect((await shop.count('queued')) + (await shop.count('sending'))).toBe(0),
    );
    await smsc.deliver({
      source_addr: TEXT.to,
      destination_addr: TEXT.from,
      esm_class: 0x40,
      data_coding: 0,
      short_message: Buffer.concat([Buffer.from([5, 0, 3, 7, 2, 1]), Buffer.from('The first half')]),
    });
    const buffered = () => gateway.query('SELECT FROM smpp_long_texts WHERE owner_id = $1', [carrierId]);

    await erase(gateway.admin, { tenantId: clinic.tenantId, phoneNumber: TEXT.to });
    expect(await buffered()).toHaveLength(1);
    await erase(gateway.admin, { tenantId: shop.tenantId, phoneNumber: TEXT.to });
    expect(await buffered()).toHaveLength(0);
    await gateway.admin.delete(path).expect(200);
  });
});

describe("a reply that comes through another of the owner's carriers, which is not shared,", () => {
  it.concurrent(
    'goes to the last texter, whose erasure covers its parts, and its STOP binds everyone',
    async () => {
      const smsc = await run(SmscSimulator.start());
      const owner = await addTenant();
      const [shop, clinic] = [await addTenant(owner.tenantId), await addTenant(owner.tenantId)];
      const addBind = (bind: string, shared: boolean) =>
        addCarrier(owner.tenantId, { type: 'smpp', shared, config: { ...smsc.config, bind } });
      // The receiver is the older, so the account's inbound messages are stored as its own.
      const [receiver, transmitter] = [await addBind('receiver', false), await addBind('transmitter', true)];
      await waitForSessions(smsc, 2);
      await shop.sendUntil('delivered');
      await smsc.deliver({ ...HANDSET, short_message: 'Hi' });
      await smsc.deliver({ ...HANDSET, short_message: 'STOP' });
      expect(await inboxesOf([owner, shop, clinic])).toEqual([[], ['Hi', 'STOP'], []]);
      expect(await outcomesOf([owner, shop, clinic])).toEqual(['opted_out', 'opted_out', 'opted_out']);

      const firstOfTwo = { sar_msg_ref_num: 7, sar_total_segments: 2, sar_segment_seqnum: 1 };
      await smsc.deliver({ ...HANDSET, ...firstOfTwo, short_message: 'The first half' });
      const buffered = () =>
        gateway.query('SELECT FROM smpp_long_texts WHERE owner_id = $1', [receiver.carrierId]);
      expect(await buffered()).toHaveLength(1);
      await erase(gateway.admin, { tenantId: shop.tenantId, phoneNumber: TEXT.to });
      expect(await buffered()).toHaveLength(0);
      for (const { path } of [receiver, transmitter]) await gateway.admin.delete(path).expect(200);
    },
  );

  it.concurrent('stays with the owner if it is to a short code that another carrier lends', async () => {
    const { owner, shop, lend } = await family({ shared: false, numbers: ['60123'] });
    const { reply } = await addTwilio(owner, { numbers: ['60123'] });
    await lend('60123', shop).expect(201);
    await reply('Private', { to: '60123' });
    expect(await inboxesOf([owner, shop])).toEqual([['Private'], []]);
  });

  it.concurrent('stays with the owner if the shared carrier does not list the number', async () => {
    const { owner, shop } = await family({ numbers: [] });
    const { reply } = await addTwilio(owner, { numbers: [TEXT.from] });
    await shop.sendUntil('sent');
    await reply('Private');
    expect(await inboxesOf([owner, shop])).toEqual([['Private'], []]);
  });

  it.concurrent('goes to the borrower of a lent number, unless only a sandbox has lent it', async () => {
    const { owner, shop, clinic, lend } = await family({ shared: false });
    const sandbox = await addCarrier(owner.tenantId, { type: 'sandbox', numbers: [OTHER] });
    const { reply } = await addTwilio(owner);
    await lend(TEXT.from, clinic).expect(201);
    await sandbox.lend(OTHER, shop).expect(201);
    await Promise.all([reply('Lent'), reply('Lent for tests', { to: OTHER })]);
    expect(await inboxesOf([owner, shop, clinic])).toEqual([['Lent for tests'], [], ['Lent']]);
  });
});

describe('a reply that is played on a shared sandbox', () => {
  it.concurrent(
    'comes to the sub-tenant that plays it, and is routed as a real one if the owner does',
    async () => {
      const { owner, shop, clinic } = await sandboxFamily();
      await clinic.play('Before any text');
      await shop.sendUntil('delivered');
      await clinic.play('After the shop');
      await owner.play('From the owner');
      expect(await inboxesOf([owner, shop, clinic])).toEqual([
        [],
        ['From the owner'],
        ['Before any text', 'After the shop'],
      ]);
    },
  );
});
