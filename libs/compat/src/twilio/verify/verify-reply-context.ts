import type { Principal } from '#access';
import type { Settings } from '#platform';
import { accountSidOf } from '../twilio-sids.js';

export const VERIFY_SERVICES_PATH = '/v2/Services';

/** What a reply says about where it comes from. Verify's links are absolute. */
export interface VerifyReplyContext {
  readonly accountSid: string;
  readonly servicesUrl: string;
}

export function replyContextOf(caller: Principal, { publicUrl }: Settings): VerifyReplyContext {
  return { accountSid: accountSidOf(caller), servicesUrl: publicUrl + VERIFY_SERVICES_PATH };
}
