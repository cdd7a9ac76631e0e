import { Injectable } from '@nestjs/common';
import { ExtensionRegistry, ForbiddenError, isWithinRanges } from '#platform';
import { CREDENTIAL_SOURCES } from './credential-source.js';
import { IpLockoutService } from './limits/ip-lockout.service.js';
import type { Identity, Principal } from './principal.js';
import { BadCredentialError, invalidKey } from './credential-errors.js';

/** Turns a credential into a `Principal`, by the same rules on every surface. */
@Injectable()
export class AuthenticationService {
  constructor(
    private readonly extensions: ExtensionRegistry,
    private readonly ipLockout: IpLockoutService,
  ) {}

  /** Resolves a key or a login token, whichever it is. */
  identify(token: string): Promise<Identity> {
    const source = this.extensions.all(CREDENTIAL_SOURCES).find((each) => each.recognises(token));
    return source ? source.identify(token) : Promise.reject(invalidKey());
  }

  /** Puts the lockout and the allowlist around any way of identifying a caller. */
  async admit(ip: string, identify: () => Promise<Identity>): Promise<Principal> {
    await this.ipLockout.assertNotLockedOut(ip);
    try {
      return toPrincipal(await identify(), ip);
    } catch (error) {
      if (error instanceof BadCredentialError) await this.ipLockout.countFailure(ip);
      throw error;
    }
  }

  /** The caller of an open socket as it stands now. Throws if its credential no longer works. */
  async recheck({ credential, ip }: Pick<Principal, 'credential' | 'ip'>): Promise<Principal> {
    const source = this.extensions
      .all(CREDENTIAL_SOURCES)
      .find(({ kinds }) => kinds.includes(credential.kind));
    if (!source) throw invalidKey();
    return toPrincipal(await source.recheck(credential), ip);
  }
}

function toPrincipal(identity: Identity, ip: string | null): Principal {
  const { allowedIps } = identity.limits;
  if (allowedIps.length > 0 && !isWithinRanges(ip ?? '', allowedIps)) {
    throw new ForbiddenError('address_not_allowed', `This key may not be used from ${ip ?? 'this address'}`);
  }
  return { ip, ...identity };
}
