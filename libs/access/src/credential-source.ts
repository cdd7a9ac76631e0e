import { ExtensionPoint, type Tx } from '#platform';
import type { Credential, Identity } from './principal.js';

/** One family of credentials, such as keys or logins. Nothing that it finds may be cached. */
export interface CredentialSource {
  readonly kinds: readonly Credential['kind'][];
  /** Whether the token has this family's form. */
  recognises(token: string): boolean;
  /** Throws `BadCredentialError` for a wrong token, and another `DomainError` for one that may not be used now. */
  identify(token: string): Promise<Identity>;
  /** The same, for a credential that was identified earlier. */
  recheck(credential: Credential): Promise<Identity>;
  /** How many of its credentials could administer the whole platform, for good. */
  countAdmins(tx: Tx): Promise<number>;
}

export const CREDENTIAL_SOURCES = new ExtensionPoint<CredentialSource>('CredentialSource');
