import { ExtensionPoint, type Tx } from '#platform';
import type { Credential, Identity } from './principal.js';

/**
 * Looks up one family of credentials, such as API keys or logins. An implementation must not cache what it finds: a
 * revocation has to hold from the very next request, on every node.
 */
export interface CredentialSource {
  /** The kinds of credential that this source can `recheck`. */
  readonly kinds: readonly Credential['kind'][];
  /** Tells from the token's form alone whether it belongs to this family. */
  recognises(token: string): boolean;
  /**
   * Throws `BadCredentialError` for a wrong token, and another `DomainError` for a right one that may not be used now.
   */
  identify(token: string): Promise<Identity>;
  /** Looks up a credential that `identify` returned earlier, and throws in the same way if it no longer works. */
  recheck(credential: Credential): Promise<Identity>;
  /** Counts this family's credentials that can administer the whole platform indefinitely, for `LastAdminPolicy`. */
  countAdmins(tx: Tx): Promise<number>;
}

export const CREDENTIAL_SOURCES = new ExtensionPoint<CredentialSource>('CredentialSource');
