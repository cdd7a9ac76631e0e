import { eventually, TEXT, useGateway } from '../../harness/index.js';
import { twilioError } from '../../simulators/twilio-simulator.js';
import { ScriptedApiError } from '../../simulators/scripted-api.js';
import { inboxesOf, useFamilies } from './family.js';

const gateway = useGateway({}, 'api');
const { family } = useFamilies(gateway);
beforeAll(() => gateway.spawn('worker'));

describe('with the API and the worker apart, a reply', () => {
  it.concurrent(
    'that has waited in vain for a send goes to that sender only if nobody else has texted',
    async () => {
      const { owner, shop, clinic, twilio, reply } = await family();
      twilio.beforeReply = ({ body }) => reply(`During ${body}`);
      await shop.sendUntil('sent', { body: 'the first' });
      await clinic.sendUntil('sent', { body: 'the second' });
      expect(await inboxesOf([owner, shop, clinic])).toEqual([
        [],
        ['During the first', 'During the second'],
        [],
      ]);
    },
  );

  it.concurrent('that comes right behind each send goes to its sender', async () => {
    const { shop, clinic, twilio, reply } = await family();
    const replies: Promise<void>[] = [];
    twilio.beforeReply = ({ to, body }) => void replies.push(reply(body, { from: to }));
    for (const [round, tenant] of [shop, clinic, shop, clinic].entries()) {
      await tenant.api.send({ body: `Round ${round}` });
      await eventually(() => expect(replies).toHaveLength(round + 1));
      await replies[round];
    }
    expect(await inboxesOf([shop, clinic])).toEqual([
      ['Round 0', 'Round 2'],
      ['Round 1', 'Round 3'],
    ]);
  });

  it.concurrent("is not drawn by a neighbour's message that is just being refused", async () => {
    const { shop, clinic, twilio, reply } = await family();
    await shop.sendUntil('sent');
    const id = await new Promise<string>((resolve) => {
      const sending = clinic.api.send();
      twilio.beforeReply = () => {
        resolve(reply('For the shop').then(() => sending));
        throw new ScriptedApiError(twilioError(400, 21211, `Invalid number ${TEXT.to}`));
      };
    });
    await clinic.api.reaches(id, 'failed');
    expect(await inboxesOf([shop, clinic])).toEqual([['For the shop'], []]);
  });
});
