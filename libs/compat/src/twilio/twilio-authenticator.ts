import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { BadCredentialError, type Identity, type RequestAuthenticator } from '#access';
import { ApiKeyCredentialSource } from '#api-keys';
import { UnauthenticatedError } from '#platform';
import { accountSidOf } from './twilio-sids.js';

const REFUSAL =
  'Authenticate with the twilioAccountSid and the twilioAuthToken of a key, as HTTP Basic credentials';

/**
 * Reads Basic credentials whose password is a key's Twilio auth token. The user name is that key's account SID, or any
 * name that is no account SID: a program that signs in to Twilio with an API key sends that key's `SK…` there.
 */
@Injectable()
export class TwilioAuthenticator implements RequestAuthenticator {
  constructor(private readonly keys: ApiKeyCredentialSource) {}

  async identify({ headers: { authorization } }: Request): Promise<Identity> {
    // A request with no credential guesses nothing, so it does not count toward a lockout.
    if (!authorization) throw new UnauthenticatedError('missing_credential', REFUSAL);
    const [, encoded = ''] = /^Basic +(\S+)$/i.exec(authorization) ?? [];
    const [, user = '', password] = /^([^:]*):(.+)$/.exec(Buffer.from(encoded, 'base64').toString()) ?? [];
    const identity = password && (await this.keys.identifyTwilioToken(password).catch(ignoreWrongToken));
    if (identity && (!user.startsWith('AC') || user === accountSidOf(identity))) return identity;
    throw new BadCredentialError('invalid_key', REFUSAL);
  }
}

function ignoreWrongToken(error: unknown): undefined {
  if (!(error instanceof BadCredentialError)) throw error;
}
