import { hash, verify } from '@node-rs/argon2';

/**
 * Hashes with Argon2id at the library's defaults, 19 MiB and two passes. The password is normalised first, because
 * keyboards differ in how they compose an accented letter.
 */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'));
}

/**
 * Checks a password. It takes as long when there is no stored hash, so that timing does not reveal who has an account.
 */
export async function verifyPassword(password: string, stored: string | null | undefined): Promise<boolean> {
  if (stored) return verify(stored, password.normalize('NFKC'));
  await hashPassword(password);
  return false;
}
