import { Injectable } from '@nestjs/common';
import {
  assertCovers,
  assertCoversAsActing,
  assertOutranks,
  LastAdminPolicy,
  type Principal,
  type UserRole,
  weakerRole,
} from '#access';
import {
  ConflictError,
  DatabaseService,
  ForbiddenError,
  givenFields,
  InvalidInputError,
  NotFoundError,
  type Tx,
} from '#platform';
import { TenantsService } from '#tenants';
import { OneTimeTokensRepository } from './links/one-time-tokens.repository.js';
import { PasswordLinksService } from './links/password-links.service.js';
import { LoginsService } from './logins/logins.service.js';
import { MadeCredentialsService } from './made-credentials/made-credentials.service.js';
import { hashPassword } from './passwords/password-hash.js';
import { presentUser } from './present-user.js';
import { UserAuditService } from './user-audit.service.js';
import { userAuthority } from './user-authority.js';
import { UserFactory } from './user-factory.js';
import { NO_SECOND_FACTOR, User } from './user.entity.js';
import type {
  CreatedUserDto,
  CreateUserDto,
  PasswordLinkDto,
  UpdateUserDto,
  UserDto,
  UserListDto,
  UserQueryDto,
} from './users.dto.js';
import { UsersRepository } from './users.repository.js';

export const NOT_ACTIVE = 'This user is deactivated';

export function assertUserActive({ isActive }: Pick<User, 'isActive'>): void {
  if (!isActive) throw new ConflictError('user_not_active', NOT_ACTIVE);
}

/**
 * Manages other people's accounts. Whoever sets a user's password or holds their link can become that user, so the
 * caller must *cover* them, that is, be at least as strong. The checks are in the access lib's covering.ts.
 */
@Injectable()
export class UsersService {
  constructor(
    private readonly database: DatabaseService,
    private readonly madeCredentials: MadeCredentialsService,
    private readonly tenants: TenantsService,
    private readonly usersRepository: UsersRepository,
    private readonly tokensRepository: OneTimeTokensRepository,
    private readonly userFactory: UserFactory,
    private readonly userAudit: UserAuditService,

    private readonly links: PasswordLinksService,
    private readonly logins: LoginsService,
    private readonly lastAdminPolicy: LastAdminPolicy,
  ) {}

  /** Creates a user. Without a password, the reply carries an invitation link at which the user sets one. */
  async create(caller: Principal, { password, ...fields }: CreateUserDto): Promise<CreatedUserDto> {
    const tenantId = await this.resolveTenantId(this.database.manager, caller, fields.role, fields.tenantId);
    assertCovers(caller, userAuthority({ role: fields.role, tenantId }));
    const passwordHash = password === undefined ? null : await hashPassword(password);
    return this.database.transaction(async (tx) => {
      // If a stranger made the tenant or one above it, nobody has vouched for the emails that are invited into it.
      const signedUp =
        !caller.isAdmin &&
        tenantId !== null &&
        (await this.usersRepository.hasSignedUpUserAtOrAbove(tx, tenantId));
      const user = await this.userFactory.create(tx, caller, {
        ...fields,
        tenantId,
        passwordHash,
        signedUp,
      });
      const invitation = passwordHash ? undefined : await this.links.issue(tx, caller, user);
      return { ...presentUser(caller, user), inviteUrl: invitation?.url };
    });
  }

  async list(caller: Principal, query: UserQueryDto): Promise<UserListDto> {
    const { rows, ...page } = await this.usersRepository.findPageInReach(caller, query);
    return { users: rows.map((user) => presentUser(caller, user)), ...page };
  }

  async get(caller: Principal, id: string, tx?: Tx): Promise<UserDto> {
    const user = await this.usersRepository.findInReach(caller, id, tx);
    if (!user) throw new NotFoundError('User');
    return presentUser(caller, user);
  }

  update(caller: Principal, id: string, fields: UpdateUserDto): Promise<UserDto> {
    return this.withLockedUser(caller, id, async (tx, user) => {
      const changes = givenFields(fields);
      const { role = user.role } = changes;
      const tenantId = await this.resolveTenantIdAfterUpdate(tx, caller, user, role, changes.tenantId);
      const onlyDeactivates = changes.isActive === false && Object.keys(changes).length === 1;
      const grantsNothing =
        weakerRole(role, user.role) === role && (user.isActive || changes.isActive !== true);
      const before = userAuthority(user);
      const after = userAuthority({ role, tenantId });
      if (onlyDeactivates) assertOutranks(caller, before);
      else if (grantsNothing) assertCoversAsActing(caller, after, before);
      else assertCovers(caller, after, before);

      const save = (): Promise<User> => this.usersRepository.update(tx, user, { ...changes, tenantId });
      const saved = await (user.role === 'operator' ? this.lastAdminPolicy.protect(tx, save) : save());
      if (!saved.isActive) await this.logins.endAll(tx, user);
      // A password link was allowed because its maker covered its user at that time, which may no longer be so.
      if (!saved.isActive || role !== user.role) await this.tokensRepository.deleteByUserOrMaker(tx, id);
      if (role === 'operator') await this.tokensRepository.deleteSetupTokens(tx);
      const action = onlyDeactivates ? 'user.deactivate' : 'user.update';
      await this.userAudit.record(tx, caller, user, action, changes);
      const made =
        changes.isActive === false ? await this.madeCredentials.findMadeBy(tx, caller, id) : undefined;
      return { ...presentUser(caller, saved), made };
    });
  }

  createPasswordLink(caller: Principal, id: string): Promise<PasswordLinkDto> {
    return this.withUserToRecover(caller, id, async (tx, user) => {
      await this.userAudit.record(tx, caller, user, 'user.password-link');
      return this.links.issue(tx, caller, user);
    });
  }

  clearTwoFactor(caller: Principal, id: string): Promise<UserDto> {
    return this.withUserToRecover(caller, id, async (tx, user) => {
      await this.userAudit.record(tx, caller, user, 'user.disable-2fa');
      return presentUser(caller, await this.usersRepository.update(tx, user, NO_SECOND_FACTOR));
    });
  }

  /** Runs a change in a transaction that holds the user's lock. A user outside the caller's reach is a 404. */
  private withLockedUser<Result>(
    caller: Principal,
    id: string,
    work: (tx: Tx, user: User) => Promise<Result>,
  ): Promise<Result> {
    return this.database.transaction(async (tx) => {
      await this.get(caller, id, tx);
      return work(tx, await this.usersRepository.findAndLock(tx, id));
    });
  }

  /**
   * Runs a change that helps another user back into their account. Callers may not use it on themselves, because it
   * would be a way round giving their current password.
   */
  private withUserToRecover<Result>(
    caller: Principal,
    id: string,
    work: (tx: Tx, user: User) => Promise<Result>,
  ): Promise<Result> {
    return this.withLockedUser(caller, id, (tx, user) => {
      assertCovers(caller, userAuthority(user));
      if (caller.userId === id) {
        throw new ForbiddenError(
          'own_account',
          'Change your own account under /api/users, with your password',
        );
      }
      assertUserActive(user);
      return work(tx, user);
    });
  }

  /** Returns the tenant for a user with this role: the requested one or the caller's own, and none for an operator. */
  private async resolveTenantId(
    tx: Tx,
    caller: Principal,
    role: UserRole,
    requestedTenantId?: string,
  ): Promise<string | null> {
    if (role !== 'operator') return (await this.tenants.findInReach(caller, requestedTenantId, tx)).id;
    assertOutranks(caller, userAuthority({ role, tenantId: null }));
    if (requestedTenantId)
      throw new InvalidInputError('An operator belongs to no tenant: leave tenantId out', 'tenantId');
    return null;
  }

  /**
   * Returns the user's tenant after an update. It changes only when the user becomes an operator, or stops being one.
   */
  private async resolveTenantIdAfterUpdate(
    tx: Tx,
    caller: Principal,
    user: User,
    role: UserRole,
    requestedTenantId?: string,
  ): Promise<string | null> {
    if (role === 'operator') return this.resolveTenantId(tx, caller, role, requestedTenantId);
    if (user.tenantId === null) {
      if (!requestedTenantId)
        throw new InvalidInputError(`tenantId is required to give an operator the role ${role}`, 'tenantId');
      return this.resolveTenantId(tx, caller, role, requestedTenantId);
    }
    if (requestedTenantId && requestedTenantId !== user.tenantId)
      throw new InvalidInputError('A user cannot move to another tenant', 'tenantId');
    return user.tenantId;
  }
}
