import type { OutboundReply } from '#platform';
import { jsonOf, objectOf, textOf } from '../../../http-replies.js';

/** RingCentral refused a call, or it was never made. Either way nothing was done. */
export class RingCentralError extends Error {
  constructor(
    message: string,
    readonly details: {
      readonly code?: string;
      readonly restMs?: number;
      readonly isSelfImposed?: boolean;
    } = {},
  ) {
    super(message);
  }
}

/** The top-level code can be a generic one, with the useful one in `errors`. */
export function describeFailure(reply: OutboundReply): { error: string; code?: string } {
  const body = jsonOf(reply);
  const first = objectOf(Array.isArray(body.errors) ? body.errors[0] : undefined);
  const code = textOf(first.errorCode ?? body.errorCode ?? body.error);
  const reason = textOf(first.message ?? body.message ?? body.error_description) ?? reply.statusText;
  return {
    error: `RingCentral answered ${reply.status}: ${reason.slice(0, 300)}${code ? ` (${code})` : ''}`,
    code,
  };
}

export function isSuccess({ status }: OutboundReply): boolean {
  return status >= 200 && status < 300;
}

/** The body of a successful reply. Any other is thrown. */
export function bodyOrThrow(reply: OutboundReply): Record<string, unknown> {
  if (isSuccess(reply)) return jsonOf(reply);
  const { error, code } = describeFailure(reply);
  throw new RingCentralError(error, { code });
}
