/**
 * Checks our Twilio and RingCentral simulators against the vendors' own SDKs, so that the other tests can trust them.
 */
import { SDK } from '@ringcentral/sdk';
import type { Request } from 'express';
import twilio from 'twilio';
import {
  EXTENSION,
  INBOUND_FILTER,
  OUTBOUND_FILTER,
  RingCentralSimulator,
  SUBSCRIPTION,
} from '../../simulators/ringcentral-simulator.js';
import { ScriptedApi } from '../../simulators/scripted-api.js';
import { twilioError, TwilioSimulator } from '../../simulators/twilio-simulator.js';

const OURS = '+12025550100';
const HANDSET = '+12025550123';

class CallbackRecorder extends ScriptedApi<'event'> {
  readonly requests: Request[] = [];

  constructor() {
    super();
    this.route('event', 'post', '/hook', (request) => {
      this.requests.push(request);
      return {
        status: 200,
        body: {},
        headers: { 'validation-token': request.get('validation-token') ?? '' },
      };
    });
  }

  get address() {
    return `${this.url}/hook`;
  }
}

let subscriber: CallbackRecorder;
beforeEach(async () => (subscriber = await new CallbackRecorder().start()));
afterEach(() => subscriber.stop());

describe('the Twilio simulator, used by the official package', () => {
  let simulator: TwilioSimulator;
  const text = { from: OURS, to: HANDSET, body: 'héllo +1 😀' };
  const client = (authToken = simulator.authToken) => {
    const official = twilio(simulator.accountSid, authToken);
    official.api.baseUrl = simulator.url;
    return official;
  };

  beforeEach(async () => (simulator = await new TwilioSimulator().start()));
  afterEach(() => simulator.stop());

  it('takes a message and reports on it with a valid signature', async () => {
    const url = `${subscriber.address}?a=1`;
    const { sid } = await client().messages.create({ ...text, statusCallback: `${url}#rc=3` });
    expect(simulator.messages).toMatchObject([{ sid, ...text }]);

    await simulator.report(simulator.messages[0], 'undelivered', 30005);
    const [{ body, headers }] = subscriber.requests;
    expect(body).toMatchObject({ MessageSid: sid, MessageStatus: 'undelivered', ErrorCode: '30005' });
    expect(twilio.validateRequest(simulator.authToken, headers['x-twilio-signature'], url, body)).toBe(true);
  });

  it('lists messages newest first, over several pages', async () => {
    simulator.maxPageSize = 2;
    for (const body of ['1', '2', '3']) await client().messages.create({ ...text, body });
    const listed = await client().messages.list({ dateSentAfter: new Date(Date.now() - 60_000) });
    expect(listed.map(({ body }) => body)).toEqual(['3', '2', '1']);
  });

  it('shows the account only to its auth token', async () => {
    const account = (authToken?: string) =>
      client(authToken).api.v2010.accounts(simulator.accountSid).fetch();
    expect((await account()).status).toBe('active');
    await expect(account('wrong')).rejects.toMatchObject({ status: 401, code: 20003 });
  });

  it('plays its faults in order, then works again', async () => {
    const send = () => client().messages.create(text);
    simulator.fail('send', twilioError(429, 20429, 'Too Many Requests'), 'drop', 'drop-reply');
    await expect(send()).rejects.toMatchObject({ status: 429, code: 20429 });
    await expect(send()).rejects.toMatchObject({ code: 'ECONNRESET' });
    expect(simulator.messages).toHaveLength(0);
    await expect(send()).rejects.toMatchObject({ code: 'ECONNRESET' });
    await send();
    expect(simulator.messages).toHaveLength(2);
  });
});

describe('the RingCentral simulator, used by the official SDK', () => {
  let simulator: RingCentralSimulator;
  let platform: ReturnType<SDK['platform']>;
  const json = async (reply: Promise<Response>) => (await reply).json();
  const send = (from = OURS) =>
    json(
      platform.post(`${EXTENSION}/sms`, {
        from: { phoneNumber: from },
        to: [{ phoneNumber: HANDSET }],
        text: 'Hi',
      }),
    );
  const authorize = async () => {
    const reply = await fetch(platform.loginUrl({ state: 'xyz', usePKCE: true }), { redirect: 'manual' });
    return platform.parseLoginRedirect(new URL(reply.headers.get('location')).search);
  };
  const subscribe = () =>
    json(
      platform.post(SUBSCRIPTION, {
        eventFilters: [INBOUND_FILTER, OUTBOUND_FILTER],
        deliveryMode: { transportType: 'WebHook', address: subscriber.address, verificationToken: 'shared' },
      }),
    );

  beforeEach(async () => {
    simulator = await new RingCentralSimulator().start();
    const { clientId, clientSecret, jwt } = simulator.config;
    const options = { clientId, clientSecret, redirectUri: subscriber.address, refreshDelayMs: 0 };
    platform = new SDK({ server: simulator.url, ...options }).platform();
    await platform.login({ jwt });
  });
  afterEach(() => simulator.stop());

  it('sends only from a number that has the SmsSender feature', async () => {
    const { id } = await send();
    expect(simulator.sent).toMatchObject([{ id, subject: 'Hi', messageStatus: 'Queued' }]);
    await expect(send('+12025550199')).rejects.toMatchObject({ response: { status: 403 } });
  });

  it('redeems a code once, and only with its PKCE verifier', async () => {
    const { code, state } = await authorize();
    expect(state).toBe('xyz');
    await platform.login({ code });
    await send();
    await expect(platform.login({ code })).rejects.toThrow('code is invalid');
    const other = await authorize();
    await expect(platform.login({ code: other.code, code_verifier: 'wrong' })).rejects.toThrow(
      'code is invalid',
    );
  });

  it('takes a refresh token once', async () => {
    const first = await platform.auth().data();
    simulator.oauth.expireAccessTokens();
    await send();
    expect(simulator.oauth.refreshes).toBe(1);
    await platform.auth().setData(first);
    await expect(send()).rejects.toThrow('Token not found');
  });

  it('ends the session on a revoke', async () => {
    await platform.logout();
    expect(simulator.oauth.sessions).toEqual([]);
  });

  it('pages the numbers', async () => {
    const first = await json(platform.get(`${EXTENSION}/phone-number`, { perPage: 1 }));
    const second = await json(platform.get(first.navigation.nextPage.uri));
    expect([...first.records, ...second.records]).toEqual(simulator.numbers);
    expect(second.navigation.nextPage).toBeUndefined();
  });

  it('syncs what changed in the message store, and lists all of it', async () => {
    const [{ id }] = [await send(), await send()];
    const { syncInfo } = await json(platform.get(`${EXTENSION}/message-sync`, { syncType: 'FSync' }));
    await simulator.report(simulator.sent[0], 'Delivered');
    const query = { syncType: 'ISync', syncToken: syncInfo.syncToken };
    const { records } = await json(platform.get(`${EXTENSION}/message-sync`, query));
    expect(records).toMatchObject([{ id, messageStatus: 'Delivered' }]);
    expect((await json(platform.get(`${EXTENSION}/message-store`))).records).toHaveLength(2);
  });

  it('notifies a subscription until it is blacklisted', async () => {
    const { id } = await subscribe();
    await platform.post(`${SUBSCRIPTION}/${id}/renew`);
    await simulator.receive({ from: HANDSET, to: OURS, body: 'First' });
    simulator.subscriptions.blacklist();
    await simulator.receive({ from: HANDSET, to: OURS, body: 'Second' });

    const [, ...events] = subscriber.requests.map(({ headers, body }) => ({ headers, body }));
    expect(events).toMatchObject([
      {
        headers: { 'verification-token': 'shared' },
        body: { subscriptionId: id, body: { subject: 'First' } },
      },
    ]);
    expect((await json(platform.get(`${SUBSCRIPTION}/${id}`))).status).toBe('Blacklisted');
    await platform.delete(`${SUBSCRIPTION}/${id}`);
    await expect(platform.get(`${SUBSCRIPTION}/${id}`)).rejects.toMatchObject({ response: { status: 404 } });
  });

  it('refuses a subscriber that does not echo the validation token', async () => {
    subscriber.fail('event', { status: 200, body: {} });
    await expect(subscribe()).rejects.toThrow('WebHook server response is invalid');
  });

  it('throttles the calls of one rate group during its penalty', async () => {
    simulator.limits.throttle('medium', 60);
    await expect(send()).rejects.toMatchObject({ retryAfter: 60_000 });
    expect((await platform.get(EXTENSION)).status).toBe(200);
  });
});
