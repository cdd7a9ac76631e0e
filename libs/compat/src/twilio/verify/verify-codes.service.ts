import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { Settings } from '#platform';
import { CodeSendingService, VerificationProfilesService, VerificationsService } from '#verifications';
import type { TwilioParameters } from '../twilio-parameters.js';
import { accountSidOf } from '../twilio-sids.js';
import { invalidParameter, reportLimitsAs, TOO_MANY_CHECKS, TOO_MANY_SENDS } from './verify-errors.js';
import { replyContextOf } from './verify-reply-context.js';
import { choiceInCheck, choiceInPath, profileIdOf, readStart, required } from './verify-parameters.js';
import {
  toVerificationCheckDto,
  toVerificationDto,
  type TwilioVerificationCheckDto,
  type TwilioVerificationDto,
} from './verify-verifications.dto.js';

export interface VerificationPath {
  readonly serviceSid: string;
  /** The verification's SID, or the number of its recipient. */
  readonly sid: string;
}

/** Translates the verifications and checks of Twilio Verify. Each call first finds its service, which must be the app's. */
@Injectable()
export class VerifyCodesService {
  constructor(
    private readonly profiles: VerificationProfilesService,
    private readonly sending: CodeSendingService,
    private readonly verifications: VerificationsService,
    private readonly settings: Settings,
  ) {}

  async start(
    caller: Principal,
    serviceSid: string,
    parameters: TwilioParameters,
  ): Promise<TwilioVerificationDto> {
    const profile = await this.profiles.get(caller, profileIdOf(serviceSid));
    const { verification } = await this.sending
      .send(caller, readStart(parameters, profile))
      .catch(reportLimitsAs(TOO_MANY_SENDS));
    return toVerificationDto(verification, replyContextOf(caller, this.settings));
  }

  async get(caller: Principal, { serviceSid, sid }: VerificationPath): Promise<TwilioVerificationDto> {
    const { id: profileId } = await this.profiles.get(caller, profileIdOf(serviceSid));
    const verification = await this.verifications.get(caller, { ...choiceInPath(sid), profileId });
    return toVerificationDto(verification, replyContextOf(caller, this.settings));
  }

  async update(
    caller: Principal,
    { serviceSid, sid }: VerificationPath,
    parameters: TwilioParameters,
  ): Promise<TwilioVerificationDto> {
    const { id: profileId } = await this.profiles.get(caller, profileIdOf(serviceSid));
    const status = required(parameters, 'Status');
    if (status !== 'approved' && status !== 'canceled')
      throw invalidParameter('Status', 'it must be approved or canceled');
    const verification = await this.verifications.finish(caller, { ...choiceInPath(sid), profileId }, status);
    return toVerificationDto(verification, replyContextOf(caller, this.settings));
  }

  async check(
    caller: Principal,
    serviceSid: string,
    parameters: TwilioParameters,
  ): Promise<TwilioVerificationCheckDto> {
    const { id: profileId } = await this.profiles.get(caller, profileIdOf(serviceSid));
    const verification = await this.verifications
      .check(caller, { ...choiceInCheck(parameters), profileId }, required(parameters, 'Code').trim())
      .catch(reportLimitsAs(TOO_MANY_CHECKS));
    return toVerificationCheckDto(verification, accountSidOf(caller));
  }
}
