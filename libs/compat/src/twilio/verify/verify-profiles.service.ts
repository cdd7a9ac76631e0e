import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { InvalidInputError } from '#platform';
import { VerificationProfilesService } from '#verifications';
import type { TwilioParameters } from '../twilio-parameters.js';
import { INVALID_VERIFY_PARAMETER, invalidParameter } from './verify-errors.js';
import { VerifyLinks } from './verify-links.js';
import { profileIdOf, readProfileSettings, required } from './verify-parameters.js';
import {
  toVerifyServiceDto,
  type TwilioVerifyServiceDto,
  type TwilioVerifyServicePageDto,
} from './verify-services.dto.js';

const PAGE_SIZE = { byDefault: 50, max: 1000 };
const LAST_PAGE = 1_000_000;

/** Translates between the services of Twilio Verify and verification profiles. */
@Injectable()
export class VerifyProfilesService {
  constructor(
    private readonly profiles: VerificationProfilesService,
    private readonly links: VerifyLinks,
  ) {}

  async create(
    caller: Principal,
    origin: string,
    parameters: TwilioParameters,
  ): Promise<TwilioVerifyServiceDto> {
    const settings = { ...readProfileSettings(parameters), name: required(parameters, 'FriendlyName') };
    return toVerifyServiceDto(
      await this.profiles.create(caller, settings),
      this.links.contextOf(caller, origin),
    );
  }

  /** The link to the next page has a cursor. That to the previous one has only the page's number. */
  async list(
    caller: Principal,
    origin: string,
    parameters: TwilioParameters,
  ): Promise<TwilioVerifyServicePageDto> {
    const page = parameters.getInteger('Page', 0, LAST_PAGE, INVALID_VERIFY_PARAMETER) ?? 0;
    const wanted =
      parameters.getInteger('PageSize', 1, PAGE_SIZE.max, INVALID_VERIFY_PARAMETER) ?? PAGE_SIZE.byDefault;
    const cursor = parameters.get('PageToken');
    const { rows, limit, nextCursor } = await this.profiles
      .list(caller, { page: page + 1, limit: wanted, cursor })
      .catch((error: unknown) => {
        throw error instanceof InvalidInputError
          ? invalidParameter('PageToken', 'it must come from next_page_url')
          : error;
      });
    const context = this.links.contextOf(caller, origin);
    const urlOf = (number: number, token?: string): string =>
      `${context.servicesUrl}?PageSize=${limit}&Page=${number}${token ? `&PageToken=${encodeURIComponent(token)}` : ''}`;
    return {
      services: rows.map((profile) => toVerifyServiceDto(profile, context)),
      meta: {
        key: 'services',
        page,
        page_size: limit,
        url: urlOf(page, cursor),
        first_page_url: urlOf(0),
        previous_page_url: page > 0 ? urlOf(page - 1) : null,
        next_page_url: nextCursor && urlOf(page + 1, nextCursor),
      },
    };
  }

  async get(caller: Principal, origin: string, sid: string): Promise<TwilioVerifyServiceDto> {
    const profile = await this.profiles.get(caller, profileIdOf(sid));
    return toVerifyServiceDto(profile, this.links.contextOf(caller, origin));
  }

  async update(
    caller: Principal,
    origin: string,
    sid: string,
    parameters: TwilioParameters,
  ): Promise<TwilioVerifyServiceDto> {
    const profile = await this.profiles.update(caller, profileIdOf(sid), readProfileSettings(parameters));
    return toVerifyServiceDto(profile, this.links.contextOf(caller, origin));
  }

  delete(caller: Principal, sid: string): Promise<void> {
    return this.profiles.delete(caller, profileIdOf(sid));
  }
}
