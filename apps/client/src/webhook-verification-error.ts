/** A request that is not a fresh webhook signed with the given secret. Answer it with 400 or 401, and do not act on it. */
export class WebhookVerificationError extends Error {
  override readonly name = 'WebhookVerificationError';

  constructor(
    readonly code: 'missing_header' | 'stale_timestamp' | 'wrong_signature',
    message: string,
  ) {
    super(message);
  }
}
