/** Plays a user's authenticator app, for the tests of two-factor sign-in. */
import { createHmac } from 'node:crypto';
import type { TestUser } from '../../harness/people.js';

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

export const currentStep = () => Math.floor(Date.now() / 30_000);

/**
 * Computes a TOTP code (RFC 6238). It is written out here, so that the gateway's library is checked against another
 * implementation.
 */
export function totp(secret: string, step = currentStep()) {
  const bits = [...secret].map((letter) => BASE32.indexOf(letter).toString(2).padStart(5, '0')).join('');
  const key = Buffer.from(bits.match(/.{8}/g)!.map((byte) => parseInt(byte, 2)));
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(step));
  const mac = createHmac('sha1', key).update(counter).digest();
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1_000_000).padStart(6, '0');
}

/** Turns two-factor sign-in on for a user. That uses up the code of the time step that is returned as `step`. */
export async function enrol({ api }: TestUser) {
  const { secret, qrCode } = (await api.post('/api/users/2fa/generate').expect(200)).body.data;
  const step = currentStep();
  const { body } = await api.post('/api/users/2fa/verify', { token: totp(secret, step) }).expect(200);
  return { secret, qrCode, step, recoveryCodes: body.data.recoveryCodes as string[] };
}
