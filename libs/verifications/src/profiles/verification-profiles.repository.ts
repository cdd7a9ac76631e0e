import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { Tx } from '#platform';
import { VerificationProfile } from './verification-profile.entity.js';

@Injectable()
export class VerificationProfilesRepository {
  constructor(
    @InjectRepository(VerificationProfile) private readonly profiles: Repository<VerificationProfile>,
  ) {}

  find(appId: string, id: string): Promise<VerificationProfile | null> {
    return this.profiles.findOneBy({ id, appId });
  }

  lock(tx: Tx, appId: string, id: string): Promise<VerificationProfile | null> {
    return tx.findOne(VerificationProfile, { where: { id, appId }, lock: { mode: 'pessimistic_write' } });
  }

  findAll(appId: string): Promise<VerificationProfile[]> {
    return this.profiles.find({ where: { appId }, order: { createdAt: 'DESC', id: 'DESC' } });
  }

  count(tx: Tx, appId: string): Promise<number> {
    return tx.countBy(VerificationProfile, { appId });
  }

  async insert(tx: Tx, profile: VerificationProfile): Promise<void> {
    await tx.insert(VerificationProfile, profile);
  }

  async update(tx: Tx, id: string, changes: Partial<VerificationProfile>): Promise<void> {
    await tx.update(VerificationProfile, { id }, changes);
  }

  async delete(tx: Tx, id: string): Promise<void> {
    await tx.delete(VerificationProfile, { id });
  }
}
