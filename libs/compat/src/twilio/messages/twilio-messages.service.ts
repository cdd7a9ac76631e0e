import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { isMms, RoutingService } from '#carriers';
import {
  type Message,
  MessageCancellationService,
  MessageIntakeService,
  MessagesService,
  RedactionService,
} from '#messages';
import { ConflictError, DomainError, NotFoundError, Settings } from '#platform';
import { measureText } from '#smpp';
import { INVALID_PARAMETER, TwilioError } from '../twilio-error.js';
import { invalidPageToken, TwilioPager } from '../twilio-paging.js';
import type { TwilioParameters } from '../twilio-parameters.js';
import { ACCOUNTS_PATH } from '../twilio-routes.js';
import { accountSidOf, tenantIdOf } from '../twilio-sids.js';
import { messageIdOf } from './message-sid.js';
import { type CreateRequest, readCreateRequest } from './read-create-request.js';
import { LIST_FILTERS, readListFilter } from './read-list-filter.js';
import {
  type ShownMessage,
  toTwilioMessage,
  type TwilioMessageDto,
  type TwilioMessagePageDto,
} from './twilio-messages.dto.js';
import { OPTED_OUT, UNMET_NEED_CODES, UNUSABLE_SENDER } from './twilio-statuses.js';

const NOT_CANCELABLE = 30_409;
const NOT_FINISHED = 20_009;

/** Translates Twilio's message routes into calls to the messages lib, and its results and errors into Twilio's. */
@Injectable()
export class TwilioMessagesService {
  constructor(
    private readonly settings: Settings,
    private readonly intake: MessageIntakeService,
    private readonly messages: MessagesService,
    private readonly cancellation: MessageCancellationService,
    private readonly redaction: RedactionService,
    private readonly routing: RoutingService,
  ) {}

  /** The reply is built from the request. A read could fail once the message is stored, and Java's SDK repeats after a 5xx. */
  async create(caller: Principal, parameters: TwilioParameters): Promise<TwilioMessageDto> {
    const request = readCreateRequest(parameters);
    try {
      const { to, body, mediaUrls = null, origin } = request;
      const from = request.from ?? (await this.intake.chooseSender(caller, to, undefined, request));
      const { messageId: id, status } = await this.intake.accept(
        caller,
        { ...request, from },
        { refuse: 'failing' },
      );
      const now = new Date();
      const created = this.present(caller, {
        id,
        status,
        from,
        to,
        body,
        mediaUrls,
        media: null,
        origin,
        direction: 'outbound',
        segments: isMms(request) ? 1 : measureText(body).segments,
        error: null,
        errorCode: null,
        cost: null,
        possiblySent: false,
        sentAt: null,
        createdAt: now,
        updatedAt: now,
      });
      if (origin.serviceSid && status === 'queued') created.status = 'accepted';
      return created;
    } catch (error) {
      throw error instanceof DomainError ? await this.toTwilioRefusal(caller, request, error) : error;
    }
  }

  async fetch(caller: Principal, sid: string): Promise<TwilioMessageDto> {
    return this.present(caller, await this.find(caller, sid));
  }

  /** A token that starts with `PA` leads to older messages, and one with `PB` to newer ones. */
  async list(caller: Principal, parameters: TwilioParameters): Promise<TwilioMessagePageDto> {
    const path = `${ACCOUNTS_PATH}/${accountSidOf(caller)}/Messages.json`;
    const pager = new TwilioPager(path, parameters, Object.keys(LIST_FILTERS));
    const [, olderThan, newerThan] = /^P(?:A(.+)|B(.+))$/.exec(pager.token ?? '') ?? [];
    if (pager.token && !olderThan && !newerThan) throw invalidPageToken();
    const filter = { ...readListFilter(parameters), tenantId: tenantIdOf(caller) };
    const { rows, olderCursor, newerCursor } = await this.messages
      .findSlice(caller, filter, { olderThan, newerThan, limit: pager.size })
      .catch((error: unknown) => {
        throw error instanceof DomainError && error.extras.details?.field === 'cursor'
          ? invalidPageToken()
          : error;
      });
    const neighbours = {
      previous: newerCursor && `PB${newerCursor}`,
      next: olderCursor && `PA${olderCursor}`,
    };
    return {
      messages: rows.map((row) => this.present(caller, row)),
      ...pager.describe(rows.length, neighbours),
    };
  }

  /** `Status=canceled` cancels, and an empty `Body` redacts. A caller that may not read messages gets no body back. */
  async update(caller: Principal, sid: string, parameters: TwilioParameters): Promise<TwilioMessageDto> {
    const { id } = await this.find(caller, sid);
    const [status, redacts] = [parameters.get('Status'), parameters.has('Body')];
    if (status !== undefined && status !== 'canceled')
      throw new TwilioError(INVALID_PARAMETER, 'Status must be canceled');
    if (parameters.get('Body'))
      throw new TwilioError(INVALID_PARAMETER, 'Body must be empty: it can be redacted, and not changed');
    if (!status && !redacts)
      throw new TwilioError(INVALID_PARAMETER, 'Send Status=canceled, or an empty Body');

    if (status) await this.cancellation.cancel(caller, id).catch(conflictAs(NOT_CANCELABLE));
    if (redacts) await this.redaction.redact(caller, id).catch(conflictAs(NOT_FINISHED));
    const updated = await this.fetch(caller, sid);
    return caller.scopes.includes('sms:read') ? updated : { ...updated, body: '' };
  }

  async delete(caller: Principal, sid: string): Promise<void> {
    const { id } = await this.find(caller, sid);
    await this.redaction.delete(caller, id).catch(conflictAs(NOT_FINISHED));
  }

  /** An account holds the messages of its key's own tenant, even if the key reaches further. */
  async find(caller: Principal, sid: string): Promise<Message> {
    const id = messageIdOf(sid);
    const message = id === undefined ? undefined : await this.messages.find(caller, id);
    if (message?.tenantId !== tenantIdOf(caller)) throw new NotFoundError('Message');
    return message;
  }

  private present(caller: Principal, message: ShownMessage): TwilioMessageDto {
    return toTwilioMessage(message, accountSidOf(caller), this.settings.currency);
  }

  private async toTwilioRefusal(
    caller: Principal,
    { from }: CreateRequest,
    error: DomainError,
  ): Promise<DomainError> {
    const { code, message, extras } = error;
    if (code === 'opted_out') return new TwilioError(OPTED_OUT, message);
    const unmetNeed = UNMET_NEED_CODES.get(code);
    if (unmetNeed) return new TwilioError(unmetNeed, message.replace('mediaUrls', 'MediaUrl'));
    if (code === 'no_sender') return new TwilioError(21_703, message);
    if (extras.details?.field === 'statusCallbackUrl')
      return new TwilioError(21_609, message.replace('statusCallbackUrl', 'StatusCallback'));
    if (code !== 'no_carrier' && extras.details?.field !== 'from') return error;
    const routes = await this.routing.loadRouteTable(tenantIdOf(caller));
    return code === 'no_carrier' && routes.forSender(from ?? '').length > 0
      ? new TwilioError(21_408, message)
      : new TwilioError(
          UNUSABLE_SENDER,
          "The 'From' is not a sender that any of the tenant's carriers lists",
        );
  }
}

function conflictAs(twilioCode: number): (error: unknown) => never {
  return (error) => {
    throw error instanceof ConflictError ? new TwilioError(twilioCode, error.message, error.status) : error;
  };
}
