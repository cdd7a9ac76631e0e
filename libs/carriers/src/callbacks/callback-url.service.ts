import { timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Settings, VaultService } from '#platform';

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
    const [given, expected] = [Buffer.from(token), Buffer.from(this.tokenOf(carrierId))];
    return given.length === expected.length && timingSafeEqual(given, expected);
  }

  private baseOf(carrierId: string): string {
    return `${this.settings.publicUrl}/${CALLBACKS_PATH}/${carrierId}`;
  }

  private tokenOf(carrierId: string): string {
    return this.vault.digest(`carrier callback:${carrierId}`).slice(0, TOKEN_LENGTH);
  }
}
