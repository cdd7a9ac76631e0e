import type { OutboundReply } from '#platform';
import { jsonOf, objectOf, stringOf } from '../../../http-helpers/http-replies.js';

/** RingCentral refused a call, or it was never made. Either way nothing was done. */
export class RingCentralError extends Error {
  constructor(
    message: string,
    readonly details: {
      readonly code?: string;
      /** How long to wait before trying again. */
      readonly restMs?: number;
      /** True if we held the call back to stay within a rate limit, which is no failure of the carrier's. */
      readonly isSelfImposed?: boolean;
    } = {},
  ) {
    super(message);
  }
}

/** Describes a failed reply. It prefers the first entry of `errors`, since the top-level code can be a generic one. */
export function describeFailure(reply: OutboundReply): { error: string; code?: string } {
  const body = jsonOf(reply);
  const first = objectOf(Array.isArray(body.errors) ? body.errors[0] : undefined);
  const code = stringOf(first.errorCode ?? body.errorCode ?? body.error);
  const reason = stringOf(first.message ?? body.message ?? body.error_description) ?? reply.statusText;
  return {
    error: `RingCentral answered ${reply.status}: ${reason.slice(0, 300)}${code ? ` (${code})` : ''}`,
    code,
  };
}

export function isSuccess({ status }: OutboundReply): boolean {
  return status >= 200 && status < 300;
}

/** Returns the JSON body of a successful reply, and throws `RingCentralError` for any other reply. */
export function bodyOrThrow(reply: OutboundReply): Record<string, unknown> {
  if (isSuccess(reply)) return jsonOf(reply);
  const { error, code } = describeFailure(reply);
  throw new RingCentralError(error, { code });
}
