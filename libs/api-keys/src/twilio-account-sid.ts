import { ulidToUUID } from 'ulid';

/** A key with Twilio credentials is a Twilio account. Its SID is the 128 bits of the key's id, so it is never stored. */
export function twilioAccountSidOf(keyId: string): string {
  return `AC${ulidToUUID(keyId).replaceAll('-', '').toLowerCase()}`;
}
