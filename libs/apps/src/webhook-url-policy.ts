import { Injectable } from '@nestjs/common';
import { assertScopes, type Principal } from '#access';
import { EgressGuard, InvalidInputError, isStorable, MINUTE, Settings } from '#platform';

export const INVALID_WEBHOOK_URL = 'Invalid webhookUrl: must be https:// in production, max 2000 chars';
export const INVALID_STATUS_CALLBACK_URL =
  'Invalid statusCallbackUrl: must be http:// or https:// (https:// in production), max 2000 chars';

const MAX_REMEMBERED_HOSTS = 1000;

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
  private readonly hostChecks = new Map<string, { check: Promise<void>; until: number }>();

  constructor(
    private readonly settings: Settings,
    private readonly egress: EgressGuard,
  ) {}

  /** Throws unless the caller may set the URL. It may wait for DNS, so call it outside any transaction. */
  async assertSettable(caller: Principal, url: string, field: string, invalidMessage: string): Promise<void> {
    assertScopes(caller, 'sms:read');
    await this.egress.assertHostAllowed(this.hostOf(url, field, invalidMessage), field);
  }

  /**
   * The same for the callback of one message, which carries no body and so needs no scope. Nearly every send names the
   * same host, so the verdict on a host is reused for a minute. The egress guard still checks each connection.
   */
  assertStatusCallback(url: string): Promise<void> {
    const field = 'statusCallbackUrl';
    const host = this.hostOf(url, field, INVALID_STATUS_CALLBACK_URL);
    const earlier = this.hostChecks.get(host);
    if (earlier && earlier.until > Date.now()) return earlier.check;
    if (this.hostChecks.size >= MAX_REMEMBERED_HOSTS) this.hostChecks.clear();
    const check = this.egress.assertHostAllowed(host, field);
    this.hostChecks.set(host, { check, until: Date.now() + MINUTE });
    return check;
  }

  private hostOf(url: string, field: string, invalidMessage: string): string {
    const scheme = this.settings.production ? /^https:\/\//i : /^https?:\/\//i;
    const parsed = url.length <= 2000 && scheme.test(url) && isStorable(url) ? URL.parse(url) : null;
    if (!parsed) throw new InvalidInputError(invalidMessage, field);
    return parsed.hostname;
  }
}
