/** The worked examples of docs/http-carrier.md, with the configs that stand there, against each vendor's simulator. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { InfobipSimulator } from '../../simulators/infobip-simulator.js';
import { SinchSimulator } from '../../simulators/sinch-simulator.js';
import { useCarrierFixtures } from './carrier-fixtures.js';

const gateway = useSharedGateway();
const fixtures = useCarrierFixtures(gateway);

const PAGE = readFileSync(join(__dirname, '../../../docs/http-carrier.md'), 'utf8');
const BODY = 'Fish & "chips" 🐟\nat 6?';

/** Adds a carrier with the config under a heading. Every host becomes the simulator's, and each blank is filled in. */
function addExample(heading: string, simulatorUrl: string, blanks: Record<string, string>) {
  const [, json] = new RegExp(`^## ${heading}$[^]*?\`\`\`json\\n([^]*?)\`\`\``, 'm').exec(PAGE)!;
  const filled = json
    .replace(/https:\/\/[^/]+/g, simulatorUrl)
    .replace(/YOUR_\w+/g, (blank) => blanks[blank]);
  return fixtures.tenantWith({ type: 'http', numbers: [TEXT.from], config: JSON.parse(filled) });
}

describe('Sinch', () => {
  async function connect() {
    const sinch = await fixtures.run(new SinchSimulator().start());
    const blanks = { YOUR_SERVICE_PLAN_ID: sinch.servicePlanId, YOUR_API_TOKEN: sinch.token };
    return { sinch, ...(await addExample('Sinch', sinch.url, blanks)) };
  }

  it.concurrent('sends, and follows the reports to delivered or failed', async () => {
    const { sinch, api, sendUntil, steps, read } = await connect();
    const first = await sendUntil('sent', { body: BODY, flash: true });
    const second = await sendUntil('sent');
    const [one, other] = sinch.batches;
    expect(one).toMatchObject({
      id: first.rcMessageId,
      to: ['15551234567'],
      body: BODY,
      flash_message: true,
    });
    expect(other.flash_message).toBe(false);

    await sinch.report(one, 'Queued', 400);
    await api.reaches(first.messageId, 'sent');
    for (const [status, code] of [
      ['Delivered', 0],
      ['Dispatched', 401],
      ['Delivered', 0],
    ] as const)
      await sinch.report(one, status, code);
    await sinch.report(other, 'Aborted', 402);
    await api.reaches(first.messageId, 'delivered');
    expect((await steps(first.messageId)).filter((step) => step === 'receipt')).toHaveLength(1);
    expect(await api.reaches(second.messageId, 'failed')).toMatchObject({ errorCode: '402' });
    expect((await read()).lastError).toBeNull();
  });

  it.concurrent('stores an inbound text once', async () => {
    const { sinch, callbackUrl, inbound } = await connect();
    const text = { from: TEXT.to, to: TEXT.from, body: BODY };
    await sinch.receive(callbackUrl, text, await sinch.receive(callbackUrl, text));
    expect(await inbound()).toMatchObject([text]);
  });

  it.concurrent("fails a text that it refuses, in Sinch's words", async () => {
    const { sendUntil } = await connect();
    expect(await sendUntil('failed', { to: '+15551230001' })).toMatchObject({
      errorCode: 'syntax_invalid_parameter_format',
      error: expect.stringContaining("The format of parameter 'to' is invalid"),
    });
  });

  it.concurrent('does not send again when a report shows that a text with no reply left', async () => {
    const { sinch, api, attempts } = await connect();
    sinch.fail('send', 'drop-reply');
    const id = await api.send();
    await eventually(async () => expect(await attempts(id)).toHaveLength(1));
    await sinch.report(sinch.batches[0], 'Delivered', 0);
    await api.reaches(id, 'delivered');
    expect(sinch.count('send')).toBe(1);
  });

  it.concurrent('tests the token without sending', async () => {
    const { sinch, test, change } = await connect();
    expect(await test()).toEqual({ ok: true });
    await change({ config: { secrets: { token: 'another-token' } } });
    expect(await test()).toEqual({ ok: false, error: 'The carrier answered 401' });
    expect(sinch.count('send')).toBe(0);
  });
});

describe('Infobip', () => {
  async function connect() {
    const infobip = await fixtures.run(new InfobipSimulator().start());
    return { infobip, ...(await addExample('Infobip', infobip.url, { YOUR_API_KEY: infobip.apiKey })) };
  }

  it.concurrent('sends, and takes only the handset as delivery', async () => {
    const { infobip, api, sendUntil, test } = await connect();
    expect(await test()).toEqual({ ok: true });
    const { messageId, rcMessageId } = await sendUntil('sent', { body: BODY });
    expect(infobip.messages).toMatchObject([
      { messageId: rcMessageId, sender: '15550001111', to: '15551234567', text: BODY },
    ]);

    await infobip.report([[infobip.messages[0], 'DELIVERED_TO_OPERATOR']]);
    await api.reaches(messageId, 'sent');
    await infobip.report([[infobip.messages[0], 'DELIVERED_TO_HANDSET']]);
    await api.reaches(messageId, 'delivered');
  });

  it.concurrent('reads every report and every inbound text of one call', async () => {
    const { infobip, api, sendUntil, callbackUrl, inbound, read } = await connect();
    const [first, second] = [await sendUntil('sent'), await sendUntil('sent')];
    const [one, other] = infobip.messages;
    await infobip.report([
      [one, 'DELIVERED_TO_HANDSET'],
      [other, 'UNDELIVERABLE_NOT_DELIVERED'],
    ]);
    await api.reaches(first.messageId, 'delivered');
    expect(await api.reaches(second.messageId, 'failed')).toMatchObject({
      errorCode: 'EC_ABSENT_SUBSCRIBER',
    });

    const texts = ['Yes please', 'No thanks'].map((text, index) => ({
      messageId: `81779031315428037${index}`,
      from: '15551234567',
      to: '15550001111',
      text,
    }));
    await infobip.forward(callbackUrl, texts);
    await infobip.forward(callbackUrl, texts);
    const stored = (await inbound()).map(
      ({ from, to, body }: Record<string, string>) => `${from} ${to} ${body}`,
    );
    expect(stored.sort()).toEqual([
      `${TEXT.to} ${TEXT.from} No thanks`,
      `${TEXT.to} ${TEXT.from} Yes please`,
    ]);
    expect((await read()).lastError).toBeNull();
  });

  it.concurrent.each([
    ['REJECTED_DESTINATION', 'failed', null],
    ['REJECTED_SOURCE', 'delivered', null],
    ['REJECTED_SYSTEM_ERROR', 'delivered', null],
    [
      'REJECTED_NOT_ENOUGH_CREDITS',
      'delivered',
      'The carrier answered 200 with the status 12: REJECTED_NOT_ENOUGH_CREDITS',
    ],
  ] as const)(
    'with a second carrier at hand, a text that gets %s inside a 200 ends as %s',
    async (refusal, status, lastError) => {
      const { infobip, tenantId, sendUntil, attempts, read } = await connect();
      await gateway.carrier(tenantId, { type: 'sandbox', numbers: [TEXT.from], priority: 200 });
      infobip.refusals.push(refusal);
      const { messageId } = await sendUntil(status);
      expect((await attempts(messageId))[0].detail).toContain(refusal);
      expect((await read()).lastError).toBe(lastError);
    },
  );
});
