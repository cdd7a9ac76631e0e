import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import {
  AuthenticationService,
  type Identity,
  invalidKey,
  missingCredential,
  type RequestAuthenticator,
} from '#access';
import { parametersOf } from './request-parameters.js';

/** Takes the `password` parameter as an API key. The user name is not checked, because the key says who is calling. */
@Injectable()
export class PasswordAuthenticator implements RequestAuthenticator {
  constructor(private readonly authentication: AuthenticationService) {}

  async identify(request: Request): Promise<Identity> {
    const { password } = parametersOf(request);
    if (!password) throw missingCredential();
    const identity = await this.authentication.identify(password);
    // A login's token opens a person's whole account, and so must never be taught to travel in a URL.
    if (identity.credential.kind === 'login') throw invalidKey();
    return identity;
  }
}

/** Describes the password of a GET request in OpenAPI. */
export const PASSWORD_SCHEME = {
  type: 'apiKey',
  in: 'query',
  name: 'password',
  description: "Any API key, on Kannel's and Jasmin's routes.",
} as const;
