import { eventually, TEXT, useGateway } from '../../harness/index.js';
import { RingCentralSimulator, ringCentralError } from '../../simulators/ringcentral-simulator.js';
import { postToLoopback } from '../../simulators/scripted-api.js';
import { useCarrierFixtures } from './carrier-fixtures.js';

const gateway = useGateway();
const fixtures = useCarrierFixtures(gateway);
beforeAll(() => gateway.spawn('worker'));

const SECOND_SENDER = '+15550002222';
const TWO_PARTS = `${'a'.repeat(995)} goodbye`;
const reply = (body: string) => ({ from: TEXT.to, to: TEXT.from, body });
const sender = (phoneNumber: string) => ({ phoneNumber, usageType: 'DirectNumber', features: ['SmsSender'] });

async function connect(prepare?: (rc: RingCentralSimulator) => unknown, fields: object = {}) {
  const rc = await fixtures.run(new RingCentralSimulator(TEXT.from).start());
  prepare?.(rc);
  const carrier = await fixtures.tenantWith({ type: 'ringcentral', config: rc.config, ...fields });
  const connection = (change: string) =>
    gateway.query(`UPDATE ringcentral_connections SET ${change} WHERE carrier_id = $1`, [carrier.carrierId]);
  await eventually(() => expect(rc.count('sync')).toBeGreaterThan(0));
  return {
    rc,
    ...carrier,
    connection,
    /** Makes one of the connection's periodic tasks due now. */
    due: (duty: 'senders' | 'subscription' | 'store') => connection(`${duty}_due_at = now()`),
    bodies: async () => (await carrier.inbound()).map(({ body }) => body),
  };
}

describe('tokens', () => {
  it.concurrent('keeps an idle connection signed in past the life of its refresh token', async () => {
    const { rc, sendUntil } = await connect(({ oauth }) => (oauth.lifetimes.refreshSeconds = 20));
    const [{ refreshExpiresAt }] = rc.oauth.sessions;
    await eventually(() => expect(Date.now()).toBeGreaterThan(refreshExpiresAt));
    rc.oauth.expireAccessTokens();
    await sendUntil('sent');
    expect(rc.oauth.logins).toBe(1);
  });

  it.concurrent.each(['drop', 'drop-reply'] as const)(
    'keeps its tokens through a network fault (%s) in a refresh, which two workers make once',
    async (fault) => {
      const { rc, api, count, due } = await connect();
      rc.oauth.expireAccessTokens();
      rc.fail('token', fault);
      await Promise.all([due('store'), due('senders'), ...Array.from({ length: 20 }, () => api.send())]);
      await eventually(async () => expect(await count('sent')).toBe(20));
      expect(rc.oauth).toMatchObject({ logins: 1, refreshes: 1 });
      expect(rc.sent).toHaveLength(20);
    },
  );

  it.concurrent('presents the JWT again when its session has been ended', async () => {
    const { rc, sendUntil } = await connect();
    rc.oauth.sessions = [];
    await sendUntil('sent');
    expect(rc.oauth.logins).toBe(2);
    const log = await gateway.readLog();
    for (const token of rc.oauth.issued) expect(log).not.toContain(token);
  });
});

describe('numbers', () => {
  it.concurrent('finds those that may send on every page, and follows the account', async () => {
    const { rc, waitForCarrier, due } = await connect((rc) => {
      rc.maxPerPage = 1;
      rc.numbers.push(sender(SECOND_SENDER.slice(1)));
    });
    await waitForCarrier({ numbers: [TEXT.from, SECOND_SENDER] });
    rc.numbers.pop();
    await due('senders');
    await waitForCarrier({ numbers: [TEXT.from] });
  });

  it.concurrent("warns of a call queue's number, whose replies it cannot see", async () => {
    const { test, waitForCarrier } = await connect((rc) => {
      rc.numbers.push(sender(SECOND_SENDER));
      rc.queueNumbers.add(SECOND_SENDER);
    });
    const warning = expect.stringContaining(`${SECOND_SENDER} belongs to a call queue`);
    await waitForCarrier({ lastError: warning });
    expect(await test()).toEqual({ ok: true, warning });
  });

  it.concurrent("names a sender that is not the signed-in user's, and does not retry", async () => {
    const from = '+12025550199';
    const { rc, sendUntil, test } = await connect(undefined, { numbers: [from] });
    expect(await test()).toEqual({ ok: false, error: `This RingCentral user may not send from ${from}` });
    expect(await sendUntil('failed', { from })).toMatchObject({
      errorCode: 'MSG-304',
      error: expect.stringContaining(`The signed-in user may not send from ${from}`),
    });
    expect(rc.count('send')).toBe(1);
  });
});

describe('sending', () => {
  it.concurrent(
    "keeps all of a user's numbers within one rate limit, and still reads statuses meanwhile",
    async () => {
      const { rc, api, count } = await connect((rc) => rc.numbers.push(sender(SECOND_SENDER)));
      await Promise.all(
        Array.from({ length: 50 }, (_, index) => api.send(index % 2 ? { from: SECOND_SENDER } : {})),
      );
      // Making the subscription took one of the minute's 40 calls.
      await eventually(async () => expect([await count('sent'), await count('queued')]).toEqual([39, 11]));
      await rc.report(rc.sent[0], 'Delivered');
      await eventually(async () => expect(await count('delivered')).toBe(1));
      expect([rc.sent.length, rc.limits.refused]).toEqual([39, 0]);
    },
  );

  it.concurrent("sends a sender's held messages once its rate limit window has passed", async () => {
    const { api, carrierId } = await connect();
    const calls = Array.from({ length: 40 }, () => Date.now() - 57_000);
    await gateway.query(`INSERT INTO ringcentral_senders VALUES ($1, $2, $3, now(), '[]')`, [
      carrierId,
      TEXT.from,
      JSON.stringify(calls),
    ]);
    const { updatedAt } = await api.reaches(await api.send(), 'sent');
    expect(Date.parse(updatedAt)).toBeGreaterThanOrEqual(calls[0] + 60_000);
  });

  it.concurrent('sends nothing during the penalty of a 429, and then all that waited', async () => {
    const { rc, api, count, waitForCarrier } = await connect();
    rc.limits.throttle('medium', 3);
    await Promise.all(Array.from({ length: 5 }, () => api.send()));
    await waitForCarrier({ lastError: expect.stringContaining('(CMN-301)') });
    await eventually(async () => expect(await count('sent')).toBe(5));
    expect(rc.limits.refused).toBe(1);
  });

  it.concurrent('pauses only the rate group that got a 429', async () => {
    const [sending, reading] = await Promise.all([connect(), connect()]);
    const { messageId } = await sending.sendUntil('sent');
    sending.rc.limits.throttle('medium', 600);
    await sending.api.send();
    await eventually(() => expect(sending.rc.limits.refused).toBe(1));
    await sending.rc.report(sending.rc.sent[0], 'Delivered');
    await sending.api.reaches(messageId, 'delivered');

    reading.rc.limits.throttle('light', 600);
    await reading.due('store');
    await eventually(() => expect(reading.rc.limits.refused).toBeGreaterThan(0));
    await reading.sendUntil('sent');
  });

  it.concurrent(
    'resumes a split message at the part that was refused, and awaits both receipts',
    async () => {
      const { rc, api, sendUntil, steps } = await connect();
      rc.beforeReply = () =>
        rc.sent.length === 1 && rc.fail('send', ringCentralError(503, 'MSG-290', 'Later'));
      const { messageId } = await sendUntil('sent', { body: TWO_PARTS });
      expect(rc.sent.map(({ subject }) => subject)).toEqual([`${'a'.repeat(995)} `, 'goodbye']);

      await rc.report(rc.sent[0], 'Delivered');
      await eventually(async () => expect((await steps(messageId)).at(-1)).toBe('receipt'));
      await rc.report(rc.sent[1], 'Delivered');
      await api.reaches(messageId, 'delivered');
    },
  );

  it.concurrent(
    'fails a split message whose second part is rejected, and says how many parts were sent',
    async () => {
      const { rc, sendUntil } = await connect();
      rc.beforeReply = () => rc.fail('send', ringCentralError(400, 'MSG-243', 'Phone number is blocked'));
      const { error, messageId } = await sendUntil('failed', { body: TWO_PARTS });
      expect(error).toMatch(/^Only 1 of its 2 parts left/);
      const notRefunded = 'SELECT FROM messages WHERE id = $1 AND may_have_left';
      expect(await gateway.query(notRefunded, [messageId])).toHaveLength(1);
    },
  );

  it.concurrent(
    'leaves a message sent when the carrier reports no status, and records an opt-out for an opt-out code',
    async () => {
      const { rc, api, sendUntil } = await connect();
      const [unknown, refused] = [await sendUntil('sent'), await sendUntil('sent')];
      await rc.report(rc.sent[0], 'DeliveryFailed', 'SMS-CAR-104');
      await rc.report(rc.sent[1], 'SendingFailed', 'SMS-RC-413');
      expect((await api.reaches(refused.messageId, 'failed')).error).toContain('has opted out');
      await api.reaches(unknown.messageId, 'sent');
      expect((await sendUntil('failed')).errorCode).toBe('opted_out');
      expect(rc.sent).toHaveLength(2);
    },
  );
});

describe('the subscription', () => {
  it.concurrent('is renewed before it expires', async () => {
    const { rc, bodies, connection } = await connect(
      ({ subscriptions }) => (subscriptions.lifetimeSeconds = 600),
    );
    const [{ id, expirationTime }] = rc.subscriptions.active;
    // The row is changed as if five and a half of its ten minutes had passed.
    await connection(
      `subscription_renews_at = subscription_renews_at - interval '330 s', subscription_due_at = now()`,
    );
    await eventually(() => expect(rc.subscriptions.active[0].expirationTime).not.toBe(expirationTime));
    expect(rc.subscriptions.active).toMatchObject([{ id }]);
    await rc.receive(reply('Still here'));
    expect(await bodies()).toEqual(['Still here']);
  });

  it.concurrent.each(['blacklist', 'forget'] as const)(
    'is made again after RingCentral chose to %s it, and the missed messages are fetched',
    async (loss) => {
      const { rc, bodies, due } = await connect();
      rc.subscriptions[loss]();
      await rc.receive(reply('Missed'));
      await due('subscription');
      await eventually(async () => expect(await bodies()).toEqual(['Missed']));
      await eventually(() => expect(rc.subscriptions.live).toMatchObject([{ status: 'Active' }]));
      await rc.receive(reply('Announced'));
      expect(await bodies()).toEqual(['Missed', 'Announced']);
    },
  );

  it.concurrent(
    'takes an event only with its token, in either header, and stores its message once',
    async () => {
      const { rc, bodies, callbackUrl } = await connect();
      const token = rc.subscriptions.active[0].deliveryMode.verificationToken!;
      const party = (phoneNumber: string) => ({ phoneNumber });
      const text = {
        id: '7',
        direction: 'Inbound',
        from: party(TEXT.to),
        to: [party(TEXT.from)],
        subject: 'Hi',
      };
      const post = async (headers: Record<string, string>) => {
        const json = { 'content-type': 'application/json', ...headers };
        return (await postToLoopback(callbackUrl, json, JSON.stringify({ body: text }))).status;
      };
      for (const headers of [{}, { 'verification-token': 'wrong' }, { 'validation-token': 'wrong' }])
        expect(await post(headers)).toBe(403);
      expect(await bodies()).toEqual([]);

      const twice = [post({ 'verification-token': token }), post({ 'validation-token': token })];
      expect(await Promise.all(twice)).toEqual([200, 200]);
      expect(await bodies()).toEqual(['Hi']);
    },
  );

  it.concurrent('shows why it could not be made, while messages are still sent and received', async () => {
    const refusal = ringCentralError(400, 'SUB-525', 'WebHook server response is invalid');
    const { rc, read, sendUntil, bodies, due } = await connect((rc) => rc.fail('subscribe', refusal));
    expect(await read()).toMatchObject({
      health: 'healthy',
      lastError: expect.stringMatching(/^Subscribing to events failed: .*SUB-525/),
    });
    await sendUntil('sent');
    await rc.receive(reply('Polled'));
    await due('store');
    await eventually(async () => expect(await bodies()).toEqual(['Polled']));
  });

  it.concurrent('is removed with its carrier, and so is the session', async () => {
    const { rc, path } = await connect();
    await gateway.admin.delete(path).expect(200);
    expect([rc.subscriptions.live, rc.oauth.sessions]).toEqual([[], []]);
  });
});

describe('catching up', () => {
  it.concurrent(
    'fetches more missed messages than one sync holds, each once, and none from before',
    async () => {
      const { rc, bodies, due } = await connect((rc) => {
        void rc.receive(reply('Before it was connected'));
        rc.store.records[0].creationTime = new Date(Date.now() - 60_000).toISOString();
        rc.store.syncLimit = rc.maxPerPage = 3;
      });
      await rc.receive(reply('Announced'));
      rc.subscriptions.muted = true;
      const missed = Array.from({ length: 7 }, (_, index) => `Missed ${index}`);
      for (const body of missed) await rc.receive(reply(body));
      await due('store');
      await eventually(async () => expect((await bodies()).sort()).toEqual(['Announced', ...missed]));
    },
  );
});
