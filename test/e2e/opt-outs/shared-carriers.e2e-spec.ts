import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { twilioError } from '../../simulators/twilio-simulator.js';
import { OTHER, outcomesOf, useFamilies } from '../shared-carriers/family.js';

const gateway = useSharedGateway();
const { addCarrier, addTenant, addTwilio, family, sandboxFamily } = useFamilies(gateway);

const STOPPED = 'opted_out';

async function removeOptOut({ api, optOuts }) {
  await api.delete(`/v1/opt-outs/${(await optOuts())[0].optOutId}`).expect(200);
}

describe('a shared number', () => {
  it.concurrent.each(['shop', 'owner'])(
    'is stopped for all by a STOP that the %s gets, until a START that another gets',
    async (receiver) => {
      const made = await family();
      const { owner, shop, clinic, carrierId, reply, lend } = made;
      await made[receiver].sendUntil('sent');
      await reply('STOP');
      const later = await addTenant(clinic.tenantId);
      expect(await outcomesOf([owner, shop, clinic, later])).toEqual(Array(4).fill(STOPPED));
      expect(await clinic.optOuts()).toEqual([]);
      expect(await clinic.outcome({ from: OTHER })).toBe(carrierId);

      await lend(TEXT.from, clinic).expect(201);
      await reply('START');
      await gateway.admin.delete(`${made.path}/loans/${TEXT.from}`).expect(200);
      expect(await clinic.inbox()).toEqual(['START']);
      expect(await outcomesOf([owner, shop, clinic, later])).toEqual(Array(4).fill(carrierId));
    },
  );

  it.concurrent(
    "is stopped for all by the carrier's refusal, and a START clears everyone who was refused",
    async () => {
      const { owner, shop, clinic, carrierId, twilio, reply } = await family();
      await outcomesOf([shop, clinic]);
      for (const message of twilio.messages) await twilio.report(message, 'failed', 21610);
      await eventually(async () =>
        expect([...(await shop.optOuts()), ...(await clinic.optOuts())]).toHaveLength(2),
      );
      expect(await owner.optOuts()).toMatchObject([
        { senders: [TEXT.from], source: 'carrier', messageId: null },
      ]);
      await reply('START');
      expect(await outcomesOf([owner, shop, clinic])).toEqual(Array(3).fill(carrierId));

      twilio.fail('send', twilioError(400, 21610, 'Unsubscribed'));
      await shop.sendUntil('failed');
      expect(await outcomesOf([owner, clinic])).toEqual([STOPPED, STOPPED]);
    },
  );

  it.concurrent('stays stopped for the others, whatever the sub-tenant that got the STOP does', async () => {
    const { owner, shop, clinic, reply } = await family();
    await shop.sendUntil('sent');
    await reply('STOP');
    await removeOptOut(shop);
    await shop.api.delete(`/v1/opt-outs/${(await owner.optOuts())[0].optOutId}`).expect(404);
    for (const { tenantId } of [owner, shop]) {
      await addCarrier(tenantId, { type: 'sandbox', numbers: [TEXT.from], shared: true });
      await shop.play('START');
    }
    expect(await outcomesOf([owner, clinic])).toEqual([STOPPED, STOPPED]);
  });

  it.concurrent('stays stopped for sub-tenants after a START to another number of the owner', async () => {
    const { owner, shop, carrierId, reply } = await family();
    await reply('STOP');
    await reply('START', { to: OTHER });
    expect([await shop.outcome(), await owner.outcome({ from: OTHER })]).toEqual([STOPPED, carrierId]);
    await reply('START');
    expect([await shop.outcome(), await owner.optOuts()]).toEqual([carrierId, []]);
  });
});

describe('a keyword that a sub-tenant plays on a shared sandbox', () => {
  it.concurrent('stops and starts all who share the number, but lifts no STOP that another got', async () => {
    const { owner, shop, clinic, carrierId } = await sandboxFamily();
    await shop.play('STOP');
    await clinic.play('STOP');
    await clinic.play('START');
    expect(await outcomesOf([owner, shop, clinic])).toEqual(Array(3).fill(STOPPED));
    await shop.play('START');
    expect(await outcomesOf([owner, shop, clinic])).toEqual(Array(3).fill(carrierId));
  });

  it.concurrent("does not stop a sibling's real messages", async () => {
    const { shop, clinic } = await sandboxFamily();
    const own = await addTwilio(clinic, { numbers: [TEXT.from] });
    await shop.play('STOP');
    expect(await outcomesOf([shop, clinic])).toEqual([STOPPED, own.carrierId]);
  });
});
