/** Twilio names everything by a SID: two letters for its kind, and 32 hexadecimal digits. Ours are derived from our ids. */
import type { Identity } from '#access';
import { twilioAccountSidOf } from '#api-keys';

export const API_VERSION = '2010-04-01';

const SID_DIGITS = 32;

/** Only a key can have Twilio credentials, so a caller on this surface is always one. */
export function accountSidOf({ credential }: Pick<Identity, 'credential'>): string {
  return twilioAccountSidOf(credential.id);
}

/** An account is about its key's own tenant. Only an app's key can have Twilio credentials, and every app has a tenant. */
export function tenantIdOf({ tenantId }: Pick<Identity, 'tenantId'>): string {
  if (tenantId === null) throw new Error('A Twilio account belongs to a tenant');
  return tenantId;
}

/** Turns an id such as `msg_5f1c9a07d3e2` into a SID, by filling up its digits with zeros. */
export function toSid(kind: string, id: string): string {
  return kind + id.slice(id.indexOf('_') + 1).padEnd(SID_DIGITS, '0');
}

/** Undoes `toSid`. `example` is an id of the wanted format. Returns undefined for a SID that cannot be one of ours. */
export function fromSid(
  kind: string,
  sid: string,
  { example }: { readonly example: string },
): string | undefined {
  const prefix = example.slice(0, example.indexOf('_') + 1);
  const id = prefix + sid.slice(kind.length, kind.length + example.length - prefix.length);
  return isSid(kind, sid) && toSid(kind, id) === sid ? id : undefined;
}

export function isSid(kind: string, text: string): boolean {
  return text.startsWith(kind) && /^[A-Z]{2}[0-9a-fA-F]{32}$/.test(text);
}
