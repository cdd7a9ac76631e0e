import { Injectable } from '@nestjs/common';
import { ExtensionRegistry, ForbiddenError, isWithinRanges } from '#platform';
import { CREDENTIAL_SOURCES } from './credential-source.js';
import { IpLockoutService } from './limits/ip-lockout.service.js';
import type { Identity, Principal } from './principal.js';
import { BadCredentialError, invalidKey } from './credential-errors.js';

/** Turns a credential into a `Principal`, by the same rules over HTTP, WebSocket and SMPP. */
@Injectable()
export class AuthenticationService {
  constructor(
    private readonly extensions: ExtensionRegistry,
    private readonly ipLockout: IpLockoutService,
  ) {}

  /**
   * Looks up an API key or a login's JWT, whichever the token is. It checks neither the lockout nor the IP allowlist.
   */
  identify(token: string): Promise<Identity> {
    const source = this.extensions.all(CREDENTIAL_SOURCES).find((each) => each.recognises(token));
    return source ? source.identify(token) : Promise.reject(invalidKey());
  }

  /**
   * Authenticates a caller from the address `ip`, with any way of looking its credential up. An address that is locked
   * out is refused first, a wrong credential counts toward that lockout, and a right one must pass its IP allowlist.
   */
  async authenticate(ip: string, identify: () => Promise<Identity>): Promise<Principal> {
    await this.ipLockout.assertNotLockedOut(ip);
    try {
      return toPrincipal(await identify(), ip);
    } catch (error) {
      if (error instanceof BadCredentialError) await this.ipLockout.countFailure(ip);
      throw error;
    }
  }

  /**
   * Looks up a credential that was accepted earlier, such as that of an open socket, and returns the caller with its
   * current scopes and reach. Throws if the credential no longer works.
   */
  async recheck({ credential, ip }: Pick<Principal, 'credential' | 'ip'>): Promise<Principal> {
    const source = this.extensions
      .all(CREDENTIAL_SOURCES)
      .find(({ kinds }) => kinds.includes(credential.kind));
    if (!source) throw invalidKey();
    return toPrincipal(await source.recheck(credential), ip);
  }
}

/** Adds the caller's address to its identity, and refuses an address outside the credential's IP allowlist. */
function toPrincipal(identity: Identity, ip: string | null): Principal {
  const { allowedIps } = identity.limits;
  if (allowedIps.length > 0 && !isWithinRanges(ip ?? '', allowedIps)) {
    throw new ForbiddenError('address_not_allowed', `This key may not be used from ${ip ?? 'this address'}`);
  }
  return { ip, ...identity };
}
