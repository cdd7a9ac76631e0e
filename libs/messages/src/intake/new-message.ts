import type { Principal } from '#access';
import type { ActingApp } from '#apps';
import { preferredRoute, type Route, type RouteTable } from '#carriers';
import { DomainError, InvalidInputError } from '#platform';
import { NO_PRICE, type PriceList } from '#prices';
import { measureText } from '#smpp';
import { MESSAGE_ID } from '../message.entity.js';
import { SEND_ERRORS } from '../messages.dto.js';
import type { AcceptanceRequest } from './acceptance-gates.service.js';

/** A text to send, from any surface, with its numbers already in E.164. */
export interface MessageDraft {
  readonly to: string;
  readonly from: string;
  readonly body: string;
  readonly userId?: string | null;
  readonly reference?: string | null;
  readonly smppReceipts?: number;
  readonly batchId?: string;
  readonly sendAt?: Date | null;
  readonly expiresAt?: Date | null;
}

export interface NewMessage extends AcceptanceRequest {
  /** Replaced when it is stored, if another message has it. */
  id: string;
  readonly draft: MessageDraft;
  readonly status: 'queued' | 'scheduled';
  readonly segments: number;
  /** A first choice. The worker checks it again when the text is due. */
  readonly route: Route | undefined;
  readonly expiresAt: Date;
}

/** The terms on which one tenant sends. */
export interface SendingTerms {
  readonly routes: RouteTable;
  /** Only a tenant with a payer has one. */
  readonly priceList: PriceList | undefined;
  /** Counts from when a text is due. */
  readonly ttlMs: number;
}

/** Throws for what would refuse a draft whatever its recipient and text. Returns when it is due. */
export function checkDraft(
  draft: Omit<MessageDraft, 'to' | 'body'>,
  routes: RouteTable,
  now = Date.now(),
): number {
  const dueAt = Math.max(now, draft.sendAt?.getTime() ?? 0);
  if (draft.expiresAt && draft.expiresAt.getTime() <= dueAt) {
    throw new InvalidInputError(
      `expiresAt must be ${dueAt > now ? 'after sendAt' : 'in the future'}`,
      'expiresAt',
    );
  }
  if (!draft.from.startsWith('+') && !routes.lists(draft.from))
    throw new InvalidInputError(SEND_ERRORS.numbers, 'from');
  return dueAt;
}

/** Throws a `DomainError` for a draft that cannot be accepted. */
export function newMessage(
  caller: Principal,
  app: ActingApp,
  draft: MessageDraft,
  { routes, priceList, ttlMs }: SendingTerms,
): NewMessage {
  const now = Date.now();
  const dueAt = checkDraft(draft, routes, now);
  const { segments } = measureText(draft.body);
  const cost = priceList?.costOf(draft.to, segments) ?? null;
  if (priceList && cost === null) throw new DomainError(402, 'no_price', NO_PRICE);
  return {
    id: MESSAGE_ID.create(),
    cost,
    draft,
    appId: app.appId,
    tenantId: app.tenantId,
    payerId: app.payerId,
    keyId: caller.keyId,
    limits: caller.limits,
    status: dueAt > now ? 'scheduled' : 'queued',
    segments,
    route: preferredRoute(routes.candidates(draft.from, draft.to)),
    expiresAt: draft.expiresAt ?? new Date(dueAt + ttlMs),
  };
}
