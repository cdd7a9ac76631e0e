import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { freePort, useGateway } from '../../harness/index.js';
import { PASSWORD, signIn, someEmail } from '../../harness/people.js';
import { enrol } from './authenticator.js';

const CLIENT_SECRET = 'the secret of the test client';
const GOOGLE_CLIENT = '1234-abc.apps.googleusercontent.com';
let issuerPort: number;
let provider: ChildProcess | undefined;
let tenantId: string;

const gateway = useGateway(async () => {
  issuerPort = await freePort();
  const issuer = `http://127.0.0.1:${issuerPort}`;
  return {
    OIDC_ISSUER: issuer,
    OIDC_CLIENT_ID: 'postern',
    OIDC_CLIENT_SECRET: CLIENT_SECRET,
    SIGNUP: 'open',
  };
});

/** Plays a browser: it keeps cookies, and follows redirects one at a time. */
class RedirectFollower {
  readonly visited: string[] = [];
  private readonly cookies = new Map<string, string>();

  constructor(private readonly email = '') {}

  async follow(url: string, until: string): Promise<string> {
    if (url.startsWith(gateway.url + until)) return url.slice(gateway.url.length);
    this.visited.push(url);
    const reply = await this.fetch(url);
    if (!reply.headers.has('location')) throw new Error(`${url} answered ${await reply.text()}`);
    return this.follow(new URL(reply.headers.get('location')!, url).href, until);
  }

  signIn = (until = '/console') => this.follow(`${gateway.url}/api/auth/sso`, until);

  async post(path: string, body: object = {}) {
    const reply = await this.fetch(gateway.url + path, { method: 'POST', body: JSON.stringify(body) });
    return { status: reply.status, body: await reply.json() };
  }

  private async fetch(url: string, options: RequestInit = {}) {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const headers = { cookie, 'x-sign-in-as': this.email, 'content-type': 'application/json' };
    const reply = await fetch(url, { ...options, headers, redirect: 'manual' });
    for (const line of reply.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)!;
      this.cookies.set(name, value);
    }
    return reply;
  }
}

async function invite(email = someEmail(), into = tenantId) {
  const fields = { email, name: 'Test user', role: 'developer', tenantId: into };
  return (await gateway.admin.post('/v1/users', fields).expect(201)).body;
}

async function startProvider(clientId = 'postern', secret = CLIENT_SECRET) {
  if (provider?.kill()) await once(provider, 'exit');
  const settings = [String(issuerPort), `${gateway.url}/api/auth/sso/callback`, secret, clientId];
  provider = fork(join(__dirname, 'identity-provider.js'), settings, { silent: true, execArgv: [] });
  await once(provider, 'message');
}

afterAll(() => void provider?.kill());

describe('while the identity provider is down', () => {
  it('sends the browser back with the reason', async () => {
    expect(await new RedirectFollower().signIn()).toBe('/console/login?error=sso_unavailable');
  });
});

describe('single sign-on', () => {
  beforeAll(async () => {
    await startProvider();
    ({ tenantId } = await gateway.tenant());
  });

  it('signs an invited user in by verified email, in any letter case, with no token in a URL', async () => {
    const { email, userId } = await invite();
    const browser = new RedirectFollower(email.toUpperCase());
    expect(await browser.signIn()).toBe('/console');
    expect(Object.fromEntries(new URL(browser.visited[1]).searchParams)).toMatchObject({
      response_type: 'code',
      code_challenge_method: 'S256',
      state: expect.any(String),
      nonce: expect.any(String),
    });

    const { token } = (await browser.post('/api/auth/refresh')).body.data;
    const { body } = await gateway.as(token).get('/api/users/profile').expect(200);
    expect(body.data).toMatchObject({ id: userId, hasPassword: false });
  });

  it('still asks for the second factor', async () => {
    const user = await signIn(gateway, { role: 'viewer', tenantId });
    const { recoveryCodes } = await enrol(user);
    const browser = new RedirectFollower(user.email);
    expect(await browser.signIn()).toBe('/console/login?step=2fa');
    expect((await browser.post('/api/auth/refresh')).status).toBe(401);
    expect((await browser.post('/api/auth/login/verify-2fa', { code: recoveryCodes[0] })).status).toBe(200);
    expect((await browser.post('/api/auth/refresh')).status).toBe(200);
  });

  it.each<[string, string, () => Promise<string>]>([
    ['a stranger', 'not_invited', async () => someEmail()],
    ['someone who cancels', 'sso_failed', async () => ''],
    [
      'an unverified email',
      'email_not_verified',
      async () => (await invite(`unverified-${someEmail()}`)).email,
    ],
    [
      'a deactivated user',
      'not_invited',
      async () => (await gateway.admin.delete(`/v1/users/${(await invite()).userId}`).expect(200)).body.email,
    ],
    [
      'an email that someone claimed by signing up',
      'not_invited',
      async () => {
        const fields = { email: someEmail(), name: 'Test user', password: PASSWORD };
        return (await gateway.as().post('/api/auth/signup', fields).expect(201)).body.data.user.email;
      },
    ],
    [
      'a user whom a stranger from open signup added',
      'not_invited',
      async () => {
        const fields = { email: someEmail(), name: 'Test user', password: PASSWORD };
        const { token } = (await gateway.as().post('/api/auth/signup', fields).expect(201)).body.data;
        const victim = { ...fields, email: someEmail(), role: 'owner' };
        return (await gateway.as(token).post('/v1/users', victim).expect(201)).body.email;
      },
    ],
    [
      'a user of a suspended tenant',
      'tenant_not_active',
      async () => {
        const other = await gateway.tenant();
        await gateway.admin.put(`/v1/tenants/${other.tenantId}`, { status: 'suspended' }).expect(200);
        return (await invite(someEmail(), other.tenantId)).email;
      },
    ],
  ])('refuses %s', async (_, code, emailOf) => {
    const browser = new RedirectFollower(await emailOf());
    expect(await browser.signIn()).toBe(`/console/login?error=${code}`);
    expect((await browser.post('/api/auth/refresh')).status).toBe(401);
  });

  it("accepts the provider's callback only once, and only in the browser that began the sign-in", async () => {
    const { email } = await invite();
    const [asker, other] = [new RedirectFollower(email), new RedirectFollower(email)];
    const answer = gateway.url + (await asker.signIn('/api/auth/sso/callback'));
    await other.signIn('/api/auth/sso/callback');

    expect(await new RedirectFollower().follow(answer, '/console')).toBe('/console/login?error=sso_failed');
    expect(await other.follow(answer, '/console')).toBe('/console/login?error=sso_failed');
    expect(await asker.follow(answer, '/console')).toBe('/console');
    expect(await asker.follow(answer, '/console')).toBe('/console/login?error=sso_failed');
  });
});

describe('open signup', () => {
  it('is offered beside single sign-on', async () => {
    const { body } = await gateway.as().get('/api/auth/options').expect(200);
    expect(body.data).toMatchObject({ sso: true, signup: true });
  });

  it('makes the owner of a new tenant, once for each email', async () => {
    const fields = { email: someEmail(), name: 'New team', password: PASSWORD };
    const { body } = await gateway
      .as()
      .post('/api/auth/signup', { ...fields, role: 'operator' })
      .expect(201);
    expect(body.data).toMatchObject({
      user: { email: fields.email, role: 'owner' },
      refreshToken: expect.any(String),
    });
    const { tenants } = (await gateway.as(body.data.token).get('/v1/tenants').expect(200)).body;
    expect(tenants).toMatchObject([{ tenantId: body.data.user.tenantId, name: 'New team' }]);

    await gateway
      .as()
      .post('/api/auth/signup', { ...fields, email: fields.email.toUpperCase() })
      .expect(409);
    expect((await gateway.admin.get('/v1/tenants?search=New team')).body.total).toBe(1);
  });
});

describe('providers that depart from the standard', () => {
  const signInAs = async (email: string) => new RedirectFollower((await invite(email)).email).signIn();
  const switchTo = (OIDC_CLIENT_ID: string, OIDC_AUTH_METHOD?: string) =>
    Promise.all([
      startProvider(OIDC_CLIENT_ID),
      gateway.restart('SIGKILL', { OIDC_CLIENT_ID, OIDC_AUTH_METHOD }, 'api'),
    ]);

  it("sends Google the secret in the body, and logs a provider's own error", async () => {
    await switchTo(GOOGLE_CLIENT);
    expect(await signInAs(someEmail())).toBe('/console');
    await startProvider(GOOGLE_CLIENT, 'another secret');
    expect(await signInAs(someEmail())).toMatch(/error=/);
    expect(await gateway.readLog()).toMatch(/invalid_client: client authentication failed.*OIDC_AUTH_METHOD/);
  });

  it("follows OIDC_AUTH_METHOD, and accepts Entra's own claim for a verified email", async () => {
    await switchTo('post-only', 'client_secret_post');
    expect(await signInAs(`entra-${someEmail()}`)).toBe('/console');
    expect(await signInAs(`unverified-entra-${someEmail()}`)).toBe('/console/login?error=email_not_verified');
  });
});
