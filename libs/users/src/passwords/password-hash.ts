import { hash, verify } from '@node-rs/argon2';

/** Argon2id with 19 MiB and two passes, the library's default. Keyboards differ in how they compose an accent. */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'));
}

/** Takes as long when there is no hash, so that the time does not tell who has an account. */
export async function verifyPassword(password: string, stored: string | null | undefined): Promise<boolean> {
  if (stored) return verify(stored, password.normalize('NFKC'));
  await hashPassword(password);
  return false;
}
