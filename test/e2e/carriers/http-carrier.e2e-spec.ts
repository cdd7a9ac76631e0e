/** The generic HTTP carrier, against a server that records each request. Its pure rules have tables beside their code. */
import request from 'supertest';
import { Receiver, TEXT, useSharedGateway } from '../../harness/index.js';
import { useCarrierFixtures } from './carrier-fixtures.js';

const gateway = useSharedGateway();
const fixtures = useCarrierFixtures(gateway);

const TOKEN = 'tok/en+9f8e7d6c"5b4a&3210';
const AWKWARD = ' "a"&to=1/../b?c#d\r\nX-Evil: 1 100% {{to}} {{secrets.token}} $& é 你好 🐟';
const WITH_TOKEN = { secrets: { token: TOKEN }, headers: { Authorization: 'Bearer {{secrets.token}}' } };
const CALLBACKS = {
  receipts: {
    idPath: 'id',
    statusPath: 'status',
    delivered: ['DELIVRD'],
    failed: ['UNDELIV'],
    optedOut: ['STOPPED'],
  },
  inbound: { fromPath: 'from', toPath: 'to', textPath: 'text', idPath: 'id' },
};

async function connect({ path = '/send', ...config }: Record<string, unknown> = {}, fields: object = {}) {
  const server = await fixtures.run(new Receiver().start());
  const answer = (status: number, body = '') =>
    void (server.respond = (response) => response.writeHead(status).end(body));
  const carrier = await fixtures.tenantWith({
    type: 'http',
    config: { url: `${server.url}${path}`, ...config },
    ...fields,
  });
  return { server, answer, ...carrier };
}

describe('sending', () => {
  it.concurrent('needs only a URL, and then knows a text by our own id', async () => {
    const { server, sendUntil } = await connect();
    const { messageId, rcMessageId } = await sendUntil('sent');
    expect(rcMessageId).toBe(messageId);
    expect(server.requests).toMatchObject([
      { path: '/send', body: { to: TEXT.to, from: TEXT.from, text: TEXT.body } },
    ]);
  });

  it.concurrent.each(['json', 'form'])(
    'keeps a text as text in a path, a query, a header and %s',
    async (bodyType) => {
      const { server, sendUntil } = await connect({
        path: '/send/{{text}}/now?text={{text}}&to={{to}}',
        method: 'PUT',
        bodyType,
        secrets: { token: TOKEN },
        basicAuth: { username: 'acme', password: '{{secrets.token}}' },
        headers: { 'X-Text': '{{text}}' },
        body: { text: '{{text}}', template: '{{options.template}}' },
      });
      await sendUntil('sent', { body: `x${AWKWARD}`, carrierOptions: { template: 'a&b' } });
      const [{ path, headers, body }] = server.requests;
      const url = new URL(path, server.url);
      const text = `x${AWKWARD}`;
      expect(url.pathname.split('/').map(decodeURIComponent)).toEqual(['', 'send', text, 'now']);
      expect([...url.searchParams]).toEqual([
        ['text', text],
        ['to', TEXT.to],
      ]);
      expect(decodeURIComponent(headers['x-text'])).toBe(text);
      expect(headers['x-evil']).toBeUndefined();
      expect(headers.authorization).toBe(`Basic ${Buffer.from(`acme:${TOKEN}`).toString('base64')}`);
      expect(bodyType === 'json' ? body : Object.fromEntries(new URLSearchParams(body))).toEqual({
        text,
        template: 'a&b',
      });
    },
  );

  it.concurrent.each([
    [{ body: '..' }, 'not_sendable'],
    [{ flash: true }, 'flash_not_supported'],
  ])('declines %j with no request, and stays healthy', async (text, errorCode) => {
    const { server, sendUntil, read } = await connect({ path: '/send/{{to}}/{{text}}' });
    expect(await sendUntil('failed', text)).toMatchObject({ errorCode });
    expect(server.requests).toEqual([]);
    expect(await read()).toMatchObject({ health: 'healthy' });
  });

  it.concurrent('records an opt-out that a reply reports', async () => {
    const { api, answer, sendUntil } = await connect({ reply: { statusPath: 'code', optedOut: [77] } });
    answer(403, '{"code":77}');
    await sendUntil('failed');
    expect((await api.get('/v1/opt-outs').expect(200)).body.optOuts).toMatchObject([
      { phoneNumber: TEXT.to },
    ]);
  });

  it.concurrent('rests after a 403 only if five messages in a row get one', async () => {
    const { tenantId, answer, sendUntil, read } = await connect();
    await fixtures.addCarrier(tenantId, { type: 'sandbox', priority: 200 });
    const refuse = async (count: number) => {
      answer(403, 'Not allowed');
      await Promise.all(Array.from({ length: count }, () => sendUntil('delivered')));
      return read();
    };
    await refuse(4);
    answer(200);
    await sendUntil('sent');
    expect(await refuse(4)).toMatchObject({ health: 'healthy', lastError: expect.stringContaining('403') });
    expect((await refuse(1)).health).not.toBe('healthy');
  });

  it.concurrent('follows onUnknownOutcome when the answer is lost', async () => {
    const { server, sendUntil } = await connect({}, { onUnknownOutcome: 'fail' });
    server.respond = (response) => response.destroy();
    expect(await sendUntil('failed')).toMatchObject({ errorCode: 'unknown_outcome' });
    expect(server.requests).toHaveLength(1);
  });

  it.concurrent('does not send again and again when idPath is wrong', async () => {
    const { server, answer, sendUntil } = await connect({ idPath: 'data.id' });
    answer(200, '{"id":"7"}');
    expect(await sendUntil('failed')).toMatchObject({
      errorCode: 'unknown_outcome',
      error: expect.stringContaining('config.idPath'),
    });
    expect(server.requests).toHaveLength(1);
  });

  it.concurrent('tests only the connection unless it has a testUrl, and says so', async () => {
    const { server, test } = await connect(WITH_TOKEN);
    expect(await test()).toEqual({ ok: true, warning: expect.stringContaining('not the credentials') });
    expect(server.requests).toEqual([]);
  });
});

describe('callbacks', () => {
  it.concurrent(
    'match a long numeric id exactly, by query, form or JSON, and get the set answer',
    async () => {
      const { api, answer, sendUntil, callbackUrl } = await connect({
        ...CALLBACKS,
        idPath: 'data.0.id',
        callbackAnswer: 'ACK',
      });
      const ids = [];
      for (const last of [1, 2, 3]) {
        answer(200, `{"data":[{"id":1234567890123456789${last}}]}`);
        ids.push((await sendUntil('sent')).messageId);
      }
      await request(callbackUrl).get('?id=12345678901234567891&status=delivrd').expect(200, 'ACK');
      await request(callbackUrl)
        .post('')
        .type('form')
        .send('id=12345678901234567892&status=UNDELIV')
        .expect(200);
      await request(callbackUrl)
        .post('')
        .type('json')
        .send('[{"id":12345678901234567893,"status":"STOPPED"}]')
        .expect(200);
      await api.reaches(ids[0], 'delivered');
      expect(await api.reaches(ids[1], 'failed')).toMatchObject({ errorCode: 'UNDELIV' });
      await api.reaches(ids[2], 'failed');
      expect((await api.get('/v1/opt-outs').expect(200)).body.total).toBe(1);
    },
  );

  it.concurrent("match by our own id, but never another carrier's text", async () => {
    const [ours, theirs] = await Promise.all([connect(CALLBACKS), connect(CALLBACKS)]);
    const { messageId } = await ours.sendUntil('sent');
    await request(theirs.callbackUrl).post('').send({ id: messageId, status: 'DELIVRD' }).expect(200);
    await request(ours.callbackUrl).post('').send({ id: messageId, status: 'UNDELIV' }).expect(200);
    await ours.api.reaches(messageId, 'failed');
  });

  it.concurrent('store each inbound text that has no id, with the + that it lacks', async () => {
    const { callbackUrl, inbound } = await connect(CALLBACKS);
    for (const from of ['15551234567', '+15551234567'])
      await request(callbackUrl).get(`?from=${from}&to=15550001111&text=Yes`).expect(200);
    expect(await inbound()).toMatchObject(Array(2).fill({ from: TEXT.to, to: TEXT.from, body: 'Yes' }));
  });

  it.concurrent('may be multipart, or larger than other requests', async () => {
    const { callbackUrl, inbound } = await connect(CALLBACKS);
    const reply = { from: TEXT.to, to: TEXT.from, text: 'Да & no' };
    await request(callbackUrl).post('').field(reply).expect(200);
    await request(callbackUrl)
      .post('')
      .send({ ...reply, padding: 'x'.repeat(500_000) })
      .expect(200);
    expect(await inbound()).toMatchObject(Array(2).fill({ from: TEXT.to, body: reply.text }));
  });

  it.concurrent('leave a trace, without the content, of one that fits nothing', async () => {
    const { callbackUrl, read } = await connect(CALLBACKS);
    await request(callbackUrl).post('').send({ sender: TEXT.to, words: 'Private words' }).expect(200);
    const { lastError, health } = await read();
    expect(lastError).toContain('neither config.receipts nor config.inbound');
    expect(lastError).not.toMatch(/Private|555/);
    expect(health).toBe('healthy');
  });

  it.concurrent('hide a secret that a path is pointed at, and still match', async () => {
    const inboundPaths = { ...CALLBACKS.inbound, textPath: 'key' };
    const carrier = await connect({ ...WITH_TOKEN, ...CALLBACKS, idPath: 'key', inbound: inboundPaths });
    carrier.answer(200, JSON.stringify({ key: TOKEN }));
    const { messageId, rcMessageId } = await carrier.sendUntil('sent');
    expect(rcMessageId).toMatch(/^[\da-f]{32}$/);
    const reports = [
      { id: TOKEN, status: 'DELIVRD' },
      { from: TEXT.to, to: TEXT.from, key: TOKEN },
    ];
    await request(carrier.callbackUrl).post('').send(reports).expect(200);
    await carrier.api.reaches(messageId, 'delivered');
    expect(await carrier.inbound()).toMatchObject([{ body: '***' }]);
  });
});

describe('secrets', () => {
  it.concurrent(
    'are in no reply, error, timeline, audit entry or log, though the carrier echoes them',
    async () => {
      const { server, api, tenantId, path, callbackUrl, sendUntil, waitForCarrier, read } = await connect({
        path: '/send?key={{secrets.token}}&dlr={{receiptUrl}}',
        secrets: { token: TOKEN },
        basicAuth: { username: 'acme', password: '{{secrets.token}}' },
      });
      const echoWith = (status: number) => {
        server.respond = (response, { headers, path: target }) =>
          response
            .writeHead(status)
            .end(JSON.stringify({ error: `${TOKEN} ${headers.authorization} ${target}` }));
      };
      echoWith(400);
      const failed = await sendUntil('failed');
      expect(failed.error).toMatch(/^The carrier answered 400: \*\*\* Basic .*key=\*\*\*&.*\*\*\*/);
      echoWith(401);
      await api.send();
      await waitForCarrier({ lastError: expect.stringContaining('401') });

      const toSenders = JSON.stringify([
        failed,
        await api.timeline(failed.messageId),
        (await read()).lastError,
      ]);
      const everything = JSON.stringify([
        toSenders,
        await read(),
        (await gateway.admin.post(`${path}/preview`, {}).expect(200)).body,
        (await gateway.admin.get(`/v1/audit?tenantId=${tenantId}`).expect(200)).body,
        await gateway.query('SELECT * FROM carriers WHERE tenant_id = $1', [tenantId]),
        await gateway.readLog(),
      ]);
      expect(everything).not.toContain('9f8e7d6c');
      expect(everything).not.toContain(server.requests[0].headers.authorization.slice(16, 32));
      expect(toSenders).not.toContain(callbackUrl.slice(-32, -20));
    },
  );

  it.concurrent('are kept by an update that leaves them out, and changed name by name', async () => {
    const body = { to: '{{to}}', text: '{{text}}', pin: '{{secrets.pin}}' };
    const { server, read, change, sendUntil } = await connect({
      ...WITH_TOKEN,
      ...CALLBACKS,
      body,
      secrets: { token: TOKEN, pin: '1', old: 'x' },
    });
    const shown = await read();
    expect(shown.config.secrets).toBeUndefined();
    const sealed = () =>
      gateway
        .query('SELECT * FROM carriers WHERE id = $1', [shown.carrierId])
        .then(([row]) => ({ ...row, updated_at: 0 }));
    const before = await sealed();
    await change({ config: shown.config });
    expect(await sealed()).toEqual(before);

    await change({
      config: {
        body: { ...body, route: 2 },
        headers: { ...WITH_TOKEN.headers, Accept: '*/*' },
        inbound: null,
      },
    });
    await change({ config: { secrets: { pin: '2', old: null } } });
    expect((await read()).storedSecrets).toEqual(['secrets.token', 'secrets.pin']);
    await sendUntil('sent');
    expect(server.requests).toMatchObject([
      { headers: { authorization: `Bearer ${TOKEN}` }, body: { pin: '2', route: 2 } },
    ]);
  });

  it.concurrent('are needed again by an update that changes where they travel', async () => {
    const { server, path, change } = await connect(WITH_TOKEN);
    const url = `${server.url}/other`;
    for (const [config, field] of [
      [{ url }, 'config.secrets'],
      [{ url, secrets: { other: 'x' } }, 'config.secrets.token'],
      [{ testUrl: url }, 'config.secrets'],
      [{ body: { to: '{{to}}', text: '{{secrets.token}}' } }, 'config.secrets'],
      [{ headers: { 'X-Echo': '{{ secrets.token }}' } }, 'config.secrets'],
      [{ basicAuth: { username: '{{secrets.token}}', password: '' }, headers: null }, 'config.secrets'],
    ] as const) {
      const { body } = await gateway.admin.put(path, { config }).expect(400).expect('X-Error-Field', field);
      expect(body.error).toContain(`needs ${field} again`);
    }
    await change({ config: { url, secrets: { token: 'new' } } });
  });

  it.concurrent('cannot be removed while a template uses them', async () => {
    const { path } = await connect({ ...WITH_TOKEN, headers: { 'X-Key': '{{secrets.token}}' } });
    await gateway.admin
      .put(path, { config: { secrets: { token: null } } })
      .expect(400)
      .expect('X-Error-Field', 'config.headers.X-Key');
  });

  it.concurrent('take in a key that is typed as the user name', async () => {
    const { server, read, sendUntil } = await connect({
      basicAuth: { username: 'typed-key', password: 'x' },
    });
    expect((await read()).config.basicAuth).toEqual({
      username: '{{secrets.basic-username}}',
      password: 'x',
    });
    await sendUntil('sent');
    expect(server.requests[0].headers.authorization).toBe(`Basic ${btoa('typed-key:x')}`);
  });

  it.concurrent('take in a credential that is typed into a header', async () => {
    const headers = { Authorization: 'Bearer typed-token', 'X-API-Key': 'typed-key', Accept: 'text/plain' };
    const { server, read, change, sendUntil } = await connect({ headers });
    const { config } = await read();
    expect(config.headers).toEqual({
      Authorization: 'Bearer {{secrets.header-authorization}}',
      'X-API-Key': '{{secrets.header-x-api-key}}',
      Accept: 'text/plain',
    });
    await change({ config });
    await change({ config: { headers: { ...config.headers, 'X-API-Key': 'new-key' } } });
    await sendUntil('sent');
    expect(server.requests[0].headers).toMatchObject({
      authorization: 'Bearer typed-token',
      'x-api-key': 'new-key',
    });
  });
});

describe('the preview', () => {
  it.concurrent('shows the request that is then sent, but for its secrets', async () => {
    const body = { to: ['{{toNoPlus}}'], text: '{{text}}', coding: '{{unicode?8:0}}' };
    const { server, path, sendUntil } = await connect({ ...WITH_TOKEN, body });
    const message = { ...TEXT, body: `x${AWKWARD}` };
    const { body: preview } = await gateway.admin.post(`${path}/preview`, { message }).expect(200);
    expect(server.requests).toEqual([]);
    await sendUntil('sent', message);
    const headers = { Authorization: 'Bearer ***', 'Content-Type': 'application/json' };
    expect(preview).toEqual({
      request: { method: 'POST', url: `${server.url}/send`, headers, body: server.requests[0].raw },
      warnings: [],
    });
  });

  it.concurrent(
    'takes changes and new configs without saving them, and refuses what a save would',
    async () => {
      const { server, path, read } = await connect(WITH_TOKEN);
      const config = { url: `${server.url}/get?password=typed`, method: 'GET', body: { text: '{{text}}' } };
      const message = { body: 'a b' };
      for (const [route, fields] of [
        [path, {}],
        ['/v1/carriers', { type: 'http' }],
      ] as const) {
        const { body } = await gateway.admin
          .post(`${route}/preview`, { ...fields, config, message })
          .expect(200);
        expect(body.request.url).toBe(`${config.url}&text=a%20b`);
        expect(body.warnings).toEqual([
          expect.stringContaining('config.url seems to hold a credential'),
          expect.stringContaining('{{to}}'),
        ]);
        const wrong = { ...fields, config: { ...config, body: { text: '{{txt}}' } } };
        await gateway.admin
          .post(`${route}/preview`, wrong)
          .expect(400)
          .expect('X-Error-Field', 'config.body.text');
        const oddlyNamed = { ...fields, config: { ...config, body: { '你\n': '{{txt}}' } } };
        await gateway.admin.post(`${route}/preview`, oddlyNamed).expect(400);
      }
      expect((await read()).config.url).toBe(`${server.url}/send`);
    },
  );
});
