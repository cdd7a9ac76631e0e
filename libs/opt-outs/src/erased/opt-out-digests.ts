import { Injectable } from '@nestjs/common';
import { VaultService } from '#platform';

const DIGEST_PREFIX = 'erased:';

export const isDigest = (stored: string): boolean => stored.startsWith(DIGEST_PREFIX);

/**
 * The opt-out of an erased person has a keyed digest in place of the number. Whoever has the number can still find the
 * entry, and nobody can read the number from it, or guess it without SECRET_KEY.
 */
@Injectable()
export class OptOutDigests {
  constructor(private readonly vault: VaultService) {}

  /** Takes a number that `handsetOf` has normalised. */
  digestOf(phoneNumber: string): string {
    return DIGEST_PREFIX + this.vault.digest(`opt-out:${phoneNumber}`);
  }

  /** Returns the values under which a list may hold the person. One tenant's list never has both. */
  formsOf(phoneNumber: string): string[] {
    return isDigest(phoneNumber) ? [phoneNumber] : [phoneNumber, this.digestOf(phoneNumber)];
  }
}
