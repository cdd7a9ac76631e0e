import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { ActingAppResolver } from '#apps';
import { AuditService } from '#audit';
import { ConflictError, DatabaseService, givenFields, NotFoundError, type Tx } from '#platform';
import { CODE_LENGTH } from '../one-time-code.js';
import { VERIFICATION_PROFILE_ID, type VerificationProfile } from './verification-profile.entity.js';
import { VerificationProfilesRepository } from './verification-profiles.repository.js';

const MAX_PROFILES_PER_APP = 1000;

export const TOO_MANY_PROFILES = `An app has at most ${MAX_PROFILES_PER_APP} Verify services`;

export type ProfileSettings = Partial<
  Pick<VerificationProfile, 'name' | 'codeLength' | 'allowsCustomCode' | 'warnsNotToShare'>
>;

/** Keeps the verification profiles of the caller's own app, with an audit entry for each change. */
@Injectable()
export class VerificationProfilesService {
  constructor(
    private readonly database: DatabaseService,
    private readonly apps: ActingAppResolver,
    private readonly audit: AuditService,
    private readonly profiles: VerificationProfilesRepository,
  ) {}

  async create(
    caller: Principal,
    settings: ProfileSettings & { name: string },
  ): Promise<VerificationProfile> {
    const { appId, tenantId } = await this.apps.resolveForSending(caller, {});
    const now = new Date();
    const profile: VerificationProfile = {
      id: VERIFICATION_PROFILE_ID.create(),
      tenantId,
      appId,
      name: settings.name,
      codeLength: settings.codeLength ?? CODE_LENGTH.byDefault,
      allowsCustomCode: settings.allowsCustomCode ?? false,
      warnsNotToShare: settings.warnsNotToShare ?? false,
      createdAt: now,
      updatedAt: now,
    };
    await this.database.transaction(async (tx) => {
      await this.database.lock(tx, `verification-profiles:${appId}`);
      if ((await this.profiles.count(tx, appId)) >= MAX_PROFILES_PER_APP)
        throw new ConflictError('too_many_services', TOO_MANY_PROFILES);
      await this.profiles.insert(tx, profile);
      await this.recordAudit(tx, caller, 'create', profile, givenFields(settings));
    });
    return profile;
  }

  async list(caller: Principal): Promise<VerificationProfile[]> {
    const { appId } = await this.apps.resolveForSending(caller, {});
    return this.profiles.findAll(appId);
  }

  async get(caller: Principal, id: string): Promise<VerificationProfile> {
    const { appId } = await this.apps.resolveForSending(caller, {});
    return found(await this.profiles.find(appId, id));
  }

  async update(caller: Principal, id: string, settings: ProfileSettings): Promise<VerificationProfile> {
    const { appId } = await this.apps.resolveForSending(caller, {});
    return this.database.transaction(async (tx) => {
      const profile = found(await this.profiles.lock(tx, appId, id));
      const changes = { ...givenFields(settings), updatedAt: new Date() };
      await this.profiles.update(tx, id, changes);
      await this.recordAudit(tx, caller, 'update', profile, givenFields(settings));
      return Object.assign(profile, changes);
    });
  }

  /** Its verifications can no longer be checked, and expire as usual. */
  async delete(caller: Principal, id: string): Promise<void> {
    const { appId } = await this.apps.resolveForSending(caller, {});
    await this.database.transaction(async (tx) => {
      const profile = found(await this.profiles.lock(tx, appId, id));
      await this.profiles.delete(tx, id);
      await this.recordAudit(tx, caller, 'delete', profile, { name: profile.name });
    });
  }

  private recordAudit(
    tx: Tx,
    caller: Principal,
    verb: string,
    { id: targetId, tenantId }: VerificationProfile,
    details: ProfileSettings,
  ): Promise<void> {
    return this.audit.record(tx, caller, { action: `verify-service.${verb}`, targetId, tenantId, details });
  }
}

function found(profile: VerificationProfile | null): VerificationProfile {
  if (!profile) throw new NotFoundError('Service');
  return profile;
}
