import { Injectable } from '@nestjs/common';
import { isPublicHost, Settings, VaultService } from '#platform';
import { isSameSecret } from './signatures.js';

export const CALLBACKS_PATH = 'v1/webhooks/carriers';
export const TOKEN_LENGTH = 32;

/**
 * Makes the callback URLs of the drivers that have a `readCallback`. Many carriers sign nothing, or not the body, so each
 * URL holds a token that only its carrier knows. The token is a keyed digest of the carrier's id, and is not stored.
 */
@Injectable()
export class CallbackUrlService {
  constructor(
    private readonly settings: Settings,
    private readonly vault: VaultService,
  ) {}

  /** With `messageId`, the URL is for that message's receipts, which then match even if the reply to the send is lost. */
  urlOf(carrierId: string, messageId?: string): string {
    return `${this.baseOf(carrierId)}/${this.tokenOf(carrierId)}${messageId ? `/${messageId}` : ''}`;
  }

  /** For a caller that may only read the carrier. With the token, it could make up inbound messages, such as a START. */
  maskedUrlOf(carrierId: string): string {
    return `${this.baseOf(carrierId)}/***`;
  }

  isTokenOf(carrierId: string, token: string): boolean {
    return isSameSecret(token, this.tokenOf(carrierId));
  }

  /** Returns the result of a connection test that has passed, with a warning if the carrier could not call back. */
  warnIfUnreachable(carrierName: string): { warning?: string } {
    const { hostname } = new URL(this.settings.publicUrl);
    if (isPublicHost(hostname)) return {};
    return {
      warning: `${carrierName} cannot send delivery receipts or inbound texts to ${hostname}. Set PUBLIC_URL to a public address`,
    };
  }

  private baseOf(carrierId: string): string {
    return `${this.settings.publicUrl}/${CALLBACKS_PATH}/${carrierId}`;
  }

  private tokenOf(carrierId: string): string {
    return this.vault.digest(`carrier callback:${carrierId}`).slice(0, TOKEN_LENGTH);
  }
}
