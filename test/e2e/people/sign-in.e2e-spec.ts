import { hkdfSync } from 'node:crypto';
import { decodeJwt, SignJWT } from 'jose';
import type { Response } from 'supertest';
import { eventually, useGateway } from '../../harness/index.js';
import { logIn, PASSWORD, signIn, someEmail } from '../../harness/people.js';
import { currentStep, enrol, totp } from './authenticator.js';

const PROFILE = '/api/users/profile';
const gateway = useGateway();
let tenantId: string;

beforeAll(async () => {
  ({ tenantId } = await gateway.tenant());
});

const someone = () => signIn(gateway, { role: 'developer', tenantId });
const login = (email: string, password = PASSWORD, from = gateway.as()) =>
  from.post('/api/auth/login', { email, password });
const refresh = (refreshToken?: string) => gateway.as().post('/api/auth/refresh', { refreshToken });
const cookieOf = ({ headers }: Response): string => headers['set-cookie'][0];

/** Makes `count` requests at once, and returns how many got each status. */
async function statuses(count: number, request: (index: number) => PromiseLike<Response>) {
  const counts: Record<number, number> = {};
  for (const { status } of await Promise.all(Array.from({ length: count }, (_, index) => request(index))))
    counts[status] = (counts[status] ?? 0) + 1;
  return counts;
}

describe('a login', () => {
  it('takes the email in any letter case, and gives a JWT that works on every surface', async () => {
    const { email, userId } = await someone();
    const { body } = await login(` ${email.toUpperCase()}`).expect(200);
    expect(body).toMatchObject({
      message: expect.any(String),
      data: {
        user: { id: userId, email, name: 'Test user', role: 'developer', tenantId, twoFactorEnabled: false },
        refreshToken: expect.any(String),
        expiresAt: new Date(decodeJwt(body.data.token).exp! * 1000).toISOString(),
      },
    });
    const api = gateway.as(body.data.token);
    await api.get(PROFILE).expect(200).expect('X-RateLimit-Limit', '500');
    await api.get('/api/v1/api_keys').expect(200);
    await api.reaches(await api.send(), 'delivered');
    const [{ password_hash }] = await gateway.query('SELECT * FROM users WHERE id = $1', [userId]);
    expect(password_hash).toMatch(/^\$argon2id\$/);
  });

  it('answers alike to a wrong password, an unknown email and a deactivated user', async () => {
    const [user, gone] = [await someone(), await someone()];
    await gateway.admin.delete(`/v1/users/${gone.userId}`).expect(200);
    for (const attempt of [() => login(user.email, 'x'), () => login(someEmail()), () => login(gone.email)]) {
      await attempt()
        .expect(401, { error: 'Unauthorized', message: 'Invalid email or password' })
        .expect('X-Error-Code', 'wrong_password');
    }
  });

  it('answers bad input, a missing token and closed signup in the error format of /api', async () => {
    const nobody = gateway.as();
    await nobody.post('/api/auth/login', '{').expect(400, { error: 'Bad Request', message: 'Invalid JSON' });
    await login('nobody').expect(400, { error: 'Bad Request', message: 'email must be an email address' });
    expect((await nobody.get(PROFILE).expect(401)).body.error).toBe('Unauthorized');
    await nobody.post('/api/auth/signup', { email: someEmail(), name: 'A', password: PASSWORD }).expect(403);
    await nobody.get('/api/auth/sso').expect('Location', `${gateway.url}/console/login?error=sso_off`);
  });

  it('ends at logout, and leaves the others until logout-all', async () => {
    const first = await someone();
    const [second, third] = [await logIn(gateway, first.email), await logIn(gateway, first.email)];
    await first.api.post('/api/auth/logout').expect(200);
    await first.api.get(PROFILE).expect(401);
    await refresh(first.refreshToken).expect(401);
    await second.api.post('/api/auth/logout-all').expect(200);
    await second.api.get(PROFILE).expect(401);
    await third.api.get('/v1/apps').expect(401);
  });

  it('is listed for its user, who alone can end it', async () => {
    const [here, stranger] = [await someone(), await someone()];
    const there = await logIn(gateway, here.email);
    const { data } = (await here.api.get('/api/users/sessions').expect(200)).body;
    expect(data).toMatchObject([{ current: false }, { current: true }]);
    await stranger.api.delete(`/api/users/sessions/${data[0].id}`).expect(404);
    await here.api.delete(`/api/users/sessions/${data[0].id}`).expect(200);
    await there.api.get(PROFILE).expect(401);
    await here.api.get(PROFILE).expect(200);
  });

  it('outlives its own change of password, which ends the others', async () => {
    const here = await someone();
    const there = await logIn(gateway, here.email);
    const change = (currentPassword: string, newPassword = 'another long phrase') =>
      here.api.post('/api/users/change-password', { currentPassword, newPassword });
    await change('wrong').expect(401).expect('X-Error-Field', 'currentPassword');
    await change(PASSWORD, 'short').expect(400);
    await change(PASSWORD).expect(200);
    await there.api.get(PROFILE).expect(401);
    expect((await here.api.patch(PROFILE, { name: 'Renamed' }).expect(200)).body.data.name).toBe('Renamed');
    await login(here.email).expect(401);
    await login(here.email, 'another long phrase').expect(200);
  });

  it('gets 403 while its tenant is suspended', async () => {
    const other = await gateway.tenant();
    const user = await signIn(gateway, { role: 'owner', tenantId: other.tenantId });
    const setStatus = (status: string) =>
      gateway.admin.put(`/v1/tenants/${other.tenantId}`, { status }).expect(200);
    await setStatus('suspended');
    await user.api.get('/v1/apps').expect(403, { error: 'Tenant suspended or inactive' });
    await login(user.email).expect(403);
    await refresh(user.refreshToken).expect(403);
    await setStatus('active');
    await refresh(user.refreshToken).expect(200);
  });

  it('locks out an address for forged tokens, but never for expired or ended ones', async () => {
    const user = await someone();
    const key = new Uint8Array(hkdfSync('sha256', gateway.env.SECRET_KEY!, 'postern', 'signing:login', 32));
    const signed = (secret: Uint8Array, exp: number) =>
      new SignJWT({ ...decodeJwt(user.token), exp }).setProtectedHeader({ alg: 'HS256' }).sign(secret);
    const ended = await logIn(gateway, user.email);
    await ended.api.post('/api/auth/logout').expect(200);

    for (const [token, code, afterwards] of [
      [await signed(key, 1), 'token_expired', 200],
      [ended.token, 'login_ended', 200],
      [await signed(new Uint8Array(32), 2e9), 'invalid_key', 429],
    ] as const) {
      const stale = gateway.as(token).from('198.19.0.1');
      for (let count = 0; count < 10; count++)
        await stale.get(PROFILE).expect(401).expect('X-Error-Code', code);
      await user.api.from(stale.address).get(PROFILE).expect(afterwards);
    }
  });
});

describe('a refresh token', () => {
  it('works once, and its reuse ends the login', async () => {
    const user = await someone();
    const second = (await refresh(user.refreshToken).expect(200)).body.data;
    const third = (await refresh(second.refreshToken).expect(200)).body.data;
    await gateway.as(third.token).get(PROFILE).expect(200);
    await refresh(user.refreshToken).expect(401);
    await gateway.as(third.token).get(PROFILE).expect(401);
    await refresh(third.refreshToken).expect(401);
  });

  it('works once among concurrent requests', async () => {
    const { refreshToken } = await someone();
    expect(await statuses(5, () => refresh(refreshToken))).toEqual({ 200: 1, 401: 4 });
  });

  it('lives in a cookie that no script can read, until logout', async () => {
    const set = cookieOf(await login((await someone()).email).expect(200));
    expect(set).toMatch(/; Path=\/api\/auth;.*; HttpOnly; SameSite=Strict$/);
    const [cookie] = set.split(';');
    const options = await gateway.as().get('/api/auth/options').set('Cookie', cookie);
    expect(options.body.data).toMatchObject({ hasLoginCookie: true, sso: false, signup: false });
    await gateway.as().get(PROFILE).set('Cookie', cookie).expect(401);

    const renewed = await refresh().set('Cookie', cookie).expect(200);
    expect(renewed.body.data.refreshToken).toBeUndefined();
    expect(cookieOf(renewed)).not.toContain(cookie);
    const out = await gateway.as(renewed.body.data.token).post('/api/auth/logout').expect(200);
    expect(cookieOf(out)).toMatch(/^postern_refresh=;/);
    expect(cookieOf(await refresh().set('Cookie', cookie).expect(401))).toMatch(/^postern_refresh=;/);
  });
});

describe('concurrent wrong passwords', () => {
  it('stop at ten for an account, whether or not it exists', async () => {
    for (const email of [(await someone()).email, someEmail()]) {
      expect(await statuses(14, () => login(email, 'wrong'))).toEqual({ 401: 10, 429: 4 });
      await login(email).expect(429).expect('Retry-After', /^\d+$/);
    }
  });

  it('stop at twenty for an address, which a right password does not clear', async () => {
    const { email } = await someone();
    const from = gateway.as().from('198.19.0.2');
    expect(await statuses(10, () => login(someEmail(), 'wrong', from))).toEqual({ 401: 10 });
    expect(await statuses(12, () => login(email, PASSWORD, from))).toEqual({ 200: 12 });
    expect(await statuses(14, () => login(someEmail(), 'wrong', from))).toEqual({ 401: 10, 429: 4 });
    await login(email).expect(200);
  });
});

describe('two-factor sign-in', () => {
  const begin = async (email: string) => (await login(email).expect(200)).body.data.verificationToken;
  const verify = (verificationToken: string, code: string) =>
    gateway.as().post('/api/auth/login/verify-2fa', { verificationToken, code });

  it('is turned on by a correct first code, and off by the password', async () => {
    const user = await someone();
    await user.api.post('/api/users/2fa/verify', { token: '123456' }).expect(409);
    const { secret } = (await user.api.post('/api/users/2fa/generate').expect(200)).body.data;
    await user.api.post('/api/users/2fa/verify', { token: totp(secret, 1) }).expect(401);
    expect((await login(user.email)).body.requires2FA).toBeUndefined();

    expect((await enrol(user)).qrCode).toMatch(/^data:image\/png;base64,/);
    await user.api.post('/api/users/2fa/generate').expect(409);
    await user.api.post('/api/users/2fa/disable', { password: 'wrong' }).expect(401);
    const half = await login(user.email).expect(200);
    expect(half.body).toEqual({
      message: expect.any(String),
      requires2FA: true,
      data: { verificationToken: expect.any(String) },
    });
    expect(half.headers['set-cookie']).toBeUndefined();

    await user.api.post('/api/users/2fa/disable', { password: PASSWORD }).expect(200);
    expect((await login(user.email)).body.data.token).toBeDefined();
  });

  it('accepts a code from one time step either way, and none twice', async () => {
    const user = await someone();
    const { secret, step } = await enrol(user);
    const token = await begin(user.email);
    await verify(token, totp(secret, step)).expect(401);
    await verify(token, totp(secret, step - 2)).expect(401);
    const { body } = await verify(token, totp(secret, step + 1)).expect(200);
    await gateway.as(body.data.token).get(PROFILE).expect(200);
    await verify(await begin(user.email), totp(secret, step + 1)).expect(401);

    // If the clock moves to the next time step meanwhile, this is tried again with a new user.
    await eventually(async () => {
      const late = await someone();
      const { secret } = await enrol(late);
      await verify(await begin(late.email), totp(secret, currentStep() - 1)).expect(200);
    });
  });

  it('spends a recovery code once among concurrent logins', async () => {
    const user = await someone();
    const { recoveryCodes } = await enrol(user);
    const tokens = await Promise.all([1, 2, 3].map(() => begin(user.email)));
    const typed = recoveryCodes[0].toUpperCase();
    expect(await statuses(3, (index) => verify(tokens[index], typed))).toEqual({ 200: 1, 401: 2 });
    expect((await user.api.get(PROFILE)).body.data.recoveryCodesLeft).toBe(9);
  });

  it('gives a verification token that opens nothing else, works once and ends when the password changes', async () => {
    const user = await someone();
    const { recoveryCodes } = await enrol(user);
    const [token, waiting] = [await begin(user.email), await begin(user.email)];
    await gateway.as(token).get(PROFILE).expect(401);
    await refresh(token).expect(401);
    await gateway.as().post('/api/auth/set-password', { token, password: PASSWORD }).expect(401);
    await verify(token, recoveryCodes[0]).expect(200);
    await verify(token, recoveryCodes[1]).expect(401);
    const change = { currentPassword: PASSWORD, newPassword: 'another long phrase' };
    await user.api.post('/api/users/change-password', change).expect(200);
    await verify(waiting, recoveryCodes[1]).expect(401);
  });

  it('stops at ten wrong codes, even after the password is given again', async () => {
    const user = await someone();
    const { recoveryCodes } = await enrol(user);
    const token = await begin(user.email);
    expect(await statuses(14, () => verify(token, 'aaaaaa-aaaaaa'))).toEqual({ 401: 10, 429: 4 });
    await verify(await begin(user.email), recoveryCodes[0]).expect(429);
  });
});

it('refuses expired logins and links, and a worker deletes them', async () => {
  const [user, kept] = [await someone(), await someone()];
  const { url } = (await gateway.admin.post(`/v1/users/${user.userId}/password-link`).expect(201)).body;
  for (const table of ['logins', 'tickets'])
    await gateway.query(`UPDATE ${table} SET expires_at = now() - interval '1s' WHERE user_id = $1`, [
      user.userId,
    ]);
  await user.api.get(PROFILE).expect(401);
  await refresh(user.refreshToken).expect(401);
  const token = new URL(url).searchParams.get('token');
  await gateway.as().post('/api/auth/set-password', { token, password: PASSWORD }).expect(401);

  await gateway.spawn('worker');
  const left = 'SELECT FROM logins WHERE user_id = $1 UNION ALL SELECT FROM tickets WHERE user_id = $1';
  await eventually(async () => expect(await gateway.query(left, [user.userId])).toEqual([]));
  await kept.api.get(PROFILE).expect(200);
});
