import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { ILike, In, Repository } from 'typeorm';
import {
  assertCovers,
  assertCoversAsActing,
  assertOutranks,
  inReach,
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
  readPage,
  type Tx,
} from '#platform';
import { Tenant, TenantsService } from '#tenants';
import { OneTimeToken } from './links/one-time-token.entity.js';
import { PasswordLinksService } from './links/password-links.service.js';
import { LoginsService } from './logins/logins.service.js';
import { MadeCredentialsRepository } from './made-credentials/made-credentials.repository.js';
import { hashPassword } from './passwords/password-hash.js';
import { presentUser } from './present-user.js';
import { userAuthority } from './user-authority.js';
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

/** Whether a stranger made the tenant, or one above it. Nobody has vouched for the emails that they invite. */
async function cameBySignup(tx: Tx, tenantId: string | null): Promise<boolean> {
  if (tenantId === null) return false;
  const { path } = await tx.findOneByOrFail(Tenant, { id: tenantId });
  return tx.existsBy(User, { tenantId: In(path), signedUp: true });
}

/** Managing other people. Whoever sets a user's password or holds their link can become them, so must cover them. */
@Injectable()
export class UsersService {
  constructor(
    @InjectRepository(User) private readonly users: Repository<User>,
    private readonly database: DatabaseService,
    private readonly madeCredentials: MadeCredentialsRepository,
    private readonly tenants: TenantsService,
    private readonly usersRepository: UsersRepository,
    private readonly links: PasswordLinksService,
    private readonly logins: LoginsService,
    private readonly lastAdminPolicy: LastAdminPolicy,
  ) {}

  async create(caller: Principal, { password, ...fields }: CreateUserDto): Promise<CreatedUserDto> {
    const tenantId = await this.resolveTenantId(this.database.manager, caller, fields.role, fields.tenantId);
    assertCovers(caller, userAuthority({ role: fields.role, tenantId }));
    const passwordHash = password === undefined ? null : await hashPassword(password);
    return this.database.transaction(async (tx) => {
      const signedUp = !caller.isAdmin && (await cameBySignup(tx, tenantId));
      const user = await this.usersRepository.insert(tx, caller, {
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
    const filter = { tenantId: inReach(caller, query.tenantId), role: query.role, isActive: query.isActive };
    const part = query.search && ILike(`%${query.search.replace(/[\\%_]/g, '\\$&')}%`);
    const matches = part ? [{ name: part }, { email: part }, { id: query.search }] : [{}];
    const where = matches.map((match) => ({ ...filter, ...match }));
    const { rows, ...page } = await readPage(this.users, where, query);
    return { users: rows.map((user) => presentUser(caller, user)), ...page };
  }

  async get(caller: Principal, id: string, tx = this.database.manager): Promise<UserDto> {
    const user = await tx.findOneBy(User, { id, tenantId: inReach(caller) });
    if (!user) throw new NotFoundError('User');
    return presentUser(caller, user);
  }

  update(caller: Principal, id: string, fields: UpdateUserDto): Promise<UserDto> {
    return this.withLockedUser(caller, id, async (tx, user) => {
      const changes = givenFields(fields);
      const { role = user.role } = changes;
      const tenantId = await this.resolveTenantIdAfterUpdate(tx, caller, user, role, changes.tenantId);
      const onlyDeactivates = changes.isActive === false && Object.keys(changes).length === 1;
      const givesNothing =
        weakerRole(role, user.role) === role && (user.isActive || changes.isActive !== true);
      if (onlyDeactivates) assertOutranks(caller, userAuthority(user));
      else
        (givesNothing ? assertCoversAsActing : assertCovers)(
          caller,
          userAuthority({ role, tenantId }),
          userAuthority(user),
        );

      const save = (): Promise<User> => this.usersRepository.update(tx, user, { ...changes, tenantId });
      const saved = await (user.role === 'operator' ? this.lastAdminPolicy.protect(tx, save) : save());
      if (!saved.isActive) await this.logins.endAll(tx, user);
      // A link was covered by its maker as both stood then.
      if (!saved.isActive || role !== user.role)
        await tx.delete(OneTimeToken, [{ userId: id }, { madeBy: id }]);
      if (role === 'operator') await tx.delete(OneTimeToken, { purpose: 'setup' });
      await this.usersRepository.record(
        tx,
        caller,
        user,
        onlyDeactivates ? 'user.deactivate' : 'user.update',
        changes,
      );
      const made =
        changes.isActive === false ? await this.madeCredentials.findMadeBy(tx, caller, id) : undefined;
      return { ...presentUser(caller, saved), made };
    });
  }

  createPasswordLink(caller: Principal, id: string): Promise<PasswordLinkDto> {
    return this.withUserToRecover(caller, id, async (tx, user) => {
      await this.usersRepository.record(tx, caller, user, 'user.password-link');
      return this.links.issue(tx, caller, user);
    });
  }

  clearTwoFactor(caller: Principal, id: string): Promise<UserDto> {
    return this.withUserToRecover(caller, id, async (tx, user) => {
      await this.usersRepository.record(tx, caller, user, 'user.disable-2fa');
      return presentUser(caller, await this.usersRepository.update(tx, user, NO_SECOND_FACTOR));
    });
  }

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

  /** Helps another user back in. On oneself it would be a way round giving the current password. */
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

  private async resolveTenantId(
    tx: Tx,
    caller: Principal,
    role: UserRole,
    named?: string,
  ): Promise<string | null> {
    if (role !== 'operator') return (await this.tenants.find(caller, named, tx)).id;
    assertOutranks(caller, userAuthority({ role, tenantId: null }));
    if (named)
      throw new InvalidInputError('An operator belongs to no tenant: leave tenantId out', 'tenantId');
    return null;
  }

  private async resolveTenantIdAfterUpdate(
    tx: Tx,
    caller: Principal,
    user: User,
    role: UserRole,
    named?: string,
  ): Promise<string | null> {
    if (role === 'operator') return this.resolveTenantId(tx, caller, role, named);
    if (user.tenantId === null) {
      if (!named)
        throw new InvalidInputError(`tenantId is required to give an operator the role ${role}`, 'tenantId');
      return this.resolveTenantId(tx, caller, role, named);
    }
    if (named && named !== user.tenantId)
      throw new InvalidInputError('A user cannot move to another tenant', 'tenantId');
    return user.tenantId;
  }
}
