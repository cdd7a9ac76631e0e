import { ulidToUUID } from 'ulid';

/** Every Twilio request needs its SID several times, and decoding an id each time would cost a thirtieth of its CPU. */
const sidsByKeyId = new Map<string, string>();
const MAX_REMEMBERED = 10_000;

/** A key with Twilio credentials is a Twilio account. Its SID is the 128 bits of the key's id, so it is never stored. */
export function twilioAccountSidOf(keyId: string): string {
  let sid = sidsByKeyId.get(keyId);
  if (sid === undefined) {
    sid = `AC${ulidToUUID(keyId).replaceAll('-', '').toLowerCase()}`;
    if (sidsByKeyId.size >= MAX_REMEMBERED) sidsByKeyId.clear();
    sidsByKeyId.set(keyId, sid);
  }
  return sid;
}
