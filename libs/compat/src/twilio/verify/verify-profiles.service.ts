import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { Settings } from '#platform';
import { VerificationProfilesService } from '#verifications';
import { toPageMeta, TwilioPager } from '../twilio-paging.js';
import type { TwilioParameters } from '../twilio-parameters.js';
import { replyContextOf, VERIFY_SERVICES_PATH } from './verify-reply-context.js';
import { profileIdOf, readProfileSettings, required } from './verify-parameters.js';
import {
  toVerifyServiceDto,
  type TwilioVerifyServiceDto,
  type TwilioVerifyServicePageDto,
} from './verify-services.dto.js';

/** Translates between the services of Twilio Verify and verification profiles. */
@Injectable()
export class VerifyProfilesService {
  constructor(
    private readonly profiles: VerificationProfilesService,
    private readonly settings: Settings,
  ) {}

  async create(caller: Principal, parameters: TwilioParameters): Promise<TwilioVerifyServiceDto> {
    const settings = { ...readProfileSettings(parameters), name: required(parameters, 'FriendlyName') };
    return toVerifyServiceDto(
      await this.profiles.create(caller, settings),
      replyContextOf(caller, this.settings),
    );
  }

  async list(caller: Principal, parameters: TwilioParameters): Promise<TwilioVerifyServicePageDto> {
    const pager = new TwilioPager(VERIFY_SERVICES_PATH, parameters);
    const { items, page } = pager.cut(await this.profiles.list(caller));
    const context = replyContextOf(caller, this.settings);
    return {
      services: items.map((profile) => toVerifyServiceDto(profile, context)),
      meta: toPageMeta('services', page, this.settings.publicUrl),
    };
  }

  async get(caller: Principal, sid: string): Promise<TwilioVerifyServiceDto> {
    const profile = await this.profiles.get(caller, profileIdOf(sid));
    return toVerifyServiceDto(profile, replyContextOf(caller, this.settings));
  }

  async update(
    caller: Principal,
    sid: string,
    parameters: TwilioParameters,
  ): Promise<TwilioVerifyServiceDto> {
    const profile = await this.profiles.update(caller, profileIdOf(sid), readProfileSettings(parameters));
    return toVerifyServiceDto(profile, replyContextOf(caller, this.settings));
  }

  delete(caller: Principal, sid: string): Promise<void> {
    return this.profiles.delete(caller, profileIdOf(sid));
  }
}
