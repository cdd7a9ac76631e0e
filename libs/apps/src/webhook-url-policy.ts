import { Injectable } from '@nestjs/common';
import { assertScopes, type Principal } from '#access';
import { EgressGuard, InvalidInputError, Settings } from '#platform';

export const INVALID_WEBHOOK_URL = 'Invalid webhookUrl: must be https:// in production, max 2000 chars';

/** The URL as replies show it. */
export function withoutPassword(url: string): string {
  const shown = new URL(url);
  if (!shown.password) return url;
  shown.password = '***';
  return shown.href;
}

/** A client that sends back what it read must not turn the mask into the password. */
export function isMasked(given: string | null | undefined, stored: string | null): boolean {
  return stored !== null && given !== stored && given === withoutPassword(stored);
}

/** The one rule for every address that will be sent a tenant's texts. */
@Injectable()
export class WebhookUrlPolicy {
  constructor(
    private readonly settings: Settings,
    private readonly egress: EgressGuard,
  ) {}

  /** It may look the host up, so call it outside any transaction. */
  async assertSettable(caller: Principal, url: string, field: string, invalid: string): Promise<void> {
    assertScopes(caller, 'sms:read');
    const scheme = this.settings.production ? /^https:\/\//i : /^https?:\/\//i;
    if (url.length > 2000 || !scheme.test(url) || !URL.canParse(url))
      throw new InvalidInputError(invalid, field);
    await this.egress.assertSavable(new URL(url).hostname, field);
  }
}
