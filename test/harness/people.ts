/** Helpers that create console users, log them in and give them personal keys, all through the API. */
import { randomBytes } from 'node:crypto';
import type { BaseGateway } from './base-gateway.js';

export const PASSWORD = 'a long and unusual phrase';

export const someEmail = () => `user-${randomBytes(6).toString('hex')}@example.com`;

interface Person {
  role: 'operator' | 'owner' | 'developer' | 'viewer';
  /** An operator belongs to no tenant, and every other role needs one. */
  tenantId?: string;
  name?: string;
}

/** Logs an existing user in, and returns the tokens, with a client that uses the login as `api`. */
export async function logIn(gateway: BaseGateway, email: string, password = PASSWORD) {
  const { body } = await gateway.as().post('/api/auth/login', { email, password }).expect(200);
  const { user, token, refreshToken } = body.data;
  return { userId: user.id as string, email, password, user, token, refreshToken, api: gateway.as(token) };
}

/** Creates a user and logs them in. */
export async function signIn(gateway: BaseGateway, person: Person) {
  const email = someEmail();
  await gateway.admin
    .post('/v1/users', { email, name: 'Test user', password: PASSWORD, ...person })
    .expect(201);
  return logIn(gateway, email);
}

export type TestUser = Awaited<ReturnType<typeof signIn>>;

/** Creates a personal (`sk_`) key for a user, and returns it, with a client that uses it as `api`. */
export async function personalKey(gateway: BaseGateway, { api }: TestUser) {
  const { id, secret } = (await api.post('/api/users/api-keys', {}).expect(201)).body.data;
  return { id: id as string, secret: secret as string, api: gateway.as(secret) };
}
