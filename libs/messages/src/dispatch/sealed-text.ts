import type { VaultService } from '#platform';

/** What a message's `sealedBody` holds: its text with a one-time code in it, which its `body` lacks. */
export interface SealedText {
  readonly text: string;
  /** A sandbox shows the text that it takes. So no failover leads from a real carrier to a sandbox, or the other way. */
  readonly isForSandbox: boolean;
}

export function sealText(vault: VaultService, sealed: SealedText): string {
  return vault.encrypt(JSON.stringify(sealed));
}

export function openSealedText(vault: VaultService, sealedBody: string): SealedText {
  return JSON.parse(vault.decrypt(sealedBody)) as SealedText;
}
