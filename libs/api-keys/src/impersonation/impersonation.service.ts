import { Injectable } from '@nestjs/common';
import { assertCovers, assertOutranks, type Principal } from '#access';
import { ForbiddenError, NotFoundError, OK, type OkDto } from '#platform';
import { assertUserActive, userAuthority, type UserDto, UsersService } from '#users';
import { ApiKeyEditor, assertNotRevoked } from '../api-key-editor.js';
import { appKeyAuthority } from '../key-authority.js';

const NOT_OF_TENANT = 'A key impersonates only a user of its own tenant, and never an operator';
const STRONGER = 'Your credential cannot manage one that is stronger: its reach is wider';
const NO_KEY = 'API key not found';

/** The errors for the OpenAPI entries of impersonation, which both /v1 and the Swift-compatible API offer. */
export const IMPERSONATION_ERRORS = {
  get: { 404: [NO_KEY, 'Impersonated user not found'] },
  set: {
    403: [STRONGER, NOT_OF_TENANT],
    404: [NO_KEY, 'User not found'],
    409: ['This key has been revoked', 'This user is deactivated'],
  },
  remove: { 403: STRONGER, 404: NO_KEY },
};

/**
 * Lends an app's key the scopes and reach of a user in its tenant. This class only stores the choice: `evaluateKey`
 * applies it to each request.
 */
@Injectable()
export class ImpersonationService {
  constructor(
    private readonly editor: ApiKeyEditor,
    private readonly users: UsersService,
  ) {}

  async get(caller: Principal, keyId: string): Promise<UserDto> {
    const { impersonatedUserId } = await this.editor.findManaged(caller, keyId);
    if (impersonatedUserId === null) throw new NotFoundError('Impersonated user');
    return this.users.get(caller, impersonatedUserId);
  }

  set(caller: Principal, keyId: string, userId: string): Promise<UserDto> {
    return this.editor.withLockedKey(caller, keyId, async (tx, key) => {
      assertNotRevoked(key);
      const user = await this.users.get(caller, userId, tx);
      if (user.tenantId !== key.app.tenantId) throw new ForbiddenError('not_impersonable', NOT_OF_TENANT);
      const changes = { impersonatedUserId: userId, impersonatedRole: user.role };
      assertCovers(caller, userAuthority(user));
      assertCovers(caller, appKeyAuthority({ ...key, ...changes }, key.app), appKeyAuthority(key, key.app));
      assertUserActive(user);
      await this.editor.save(tx, caller, key, 'key.impersonate', changes);
      return user;
    });
  }

  remove(caller: Principal, keyId: string): Promise<OkDto> {
    return this.editor.withLockedKey(caller, keyId, async (tx, key) => {
      assertOutranks(caller, appKeyAuthority(key, key.app));
      const changes = { impersonatedUserId: null, impersonatedRole: null };
      if (key.impersonatedUserId) await this.editor.save(tx, caller, key, 'key.stop-impersonating', changes);
      return OK;
    });
  }
}
