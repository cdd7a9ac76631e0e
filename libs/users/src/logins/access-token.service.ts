import { Injectable } from '@nestjs/common';
import { errors, jwtVerify, SignJWT } from 'jose';
import { invalidKey } from '#access';
import { HOUR, UnauthenticatedError, VaultService } from '#platform';
import type { Login } from './login.entity.js';

const ALGORITHM = 'HS256';
const ACCESS_TOKEN_LIFETIME_MS = HOUR;

/**
 * Signs and verifies a login's access token, a JWT. The token only names the login and carries no permissions: what the
 * user may do is read from the database for every request.
 */
@Injectable()
export class AccessTokenService {
  private readonly key: Buffer;

  constructor(vault: VaultService) {
    this.key = vault.signingKey('login');
  }

  async sign(login: Pick<Login, 'id' | 'userId' | 'expiresAt'>): Promise<{ token: string; expiresAt: Date }> {
    const seconds = Math.floor(
      Math.min(Date.now() + ACCESS_TOKEN_LIFETIME_MS, login.expiresAt.getTime()) / 1000,
    );
    const token = await new SignJWT({ sid: login.id })
      .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT' })
      .setSubject(login.userId)
      .setJti(crypto.randomUUID())
      .setIssuedAt()
      .setExpirationTime(seconds)
      .sign(this.key);
    return { token, expiresAt: new Date(seconds * 1000) };
  }

  async verifyAndReadLoginId(token: string): Promise<string> {
    try {
      return (await jwtVerify<{ sid: string }>(token, this.key, { algorithms: [ALGORITHM] })).payload.sid;
    } catch (error) {
      // The library checks the expiry after the signature, so an expired token is one of ours. It is no wrong guess,
      // and must not count toward a lockout.
      if (error instanceof errors.JWTExpired) {
        throw new UnauthenticatedError(
          'token_expired',
          'This token has expired: refresh it or sign in again',
        );
      }
      throw invalidKey();
    }
  }
}
