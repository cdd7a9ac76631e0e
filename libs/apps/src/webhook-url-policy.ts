import { Injectable } from '@nestjs/common';
import { assertScopes, type Principal } from '#access';
import { EgressGuard, InvalidInputError, Settings } from '#platform';

export const INVALID_WEBHOOK_URL = 'Invalid webhookUrl: must be https:// in production, max 2000 chars';

/** Masks the password in a URL, as every reply does that shows one. */
export function maskUrlPassword(url: string): string {
  const shown = new URL(url);
  if (!shown.password) return url;
  shown.password = '***';
  return shown.href;
}

/**
 * Tells whether a client has sent back the masked URL that it read. That must count as no change, or the mask would
 * become the password.
 */
export function isMaskedUrl(given: string | null | undefined, stored: string | null): boolean {
  return stored !== null && given !== stored && given === maskUrlPassword(stored);
}

/**
 * The one rule for every URL that will receive a tenant's messages. Whoever sets it can read those messages, and so
 * needs `sms:read`. The URL must use HTTPS in production, and its host must pass the egress guard.
 */
@Injectable()
export class WebhookUrlPolicy {
  constructor(
    private readonly settings: Settings,
    private readonly egress: EgressGuard,
  ) {}

  /** Throws unless the caller may set the URL. It may wait for DNS, so call it outside any transaction. */
  async assertSettable(caller: Principal, url: string, field: string, invalidMessage: string): Promise<void> {
    assertScopes(caller, 'sms:read');
    const scheme = this.settings.production ? /^https:\/\//i : /^https?:\/\//i;
    if (url.length > 2000 || !scheme.test(url) || !URL.canParse(url)) {
      throw new InvalidInputError(invalidMessage, field);
    }
    await this.egress.assertHostAllowed(new URL(url).hostname, field);
  }
}
