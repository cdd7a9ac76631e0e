import type { Principal } from '#access';
import type { ActingApp } from '#apps';
import { isMms, preferredRoute, type Route, type RouteTable } from '#carriers';
import { DomainError, InvalidInputError } from '#platform';
import type { PriceList } from '#prices';
import { SENDER_COLUMNS } from '../message-columns.js';
import { UNROUTED } from '../message.entity.js';
import type { InsertedRow } from '../queue/message-queue.repository.js';
import { SEND_ERRORS } from '../send.dto.js';
import type { AcceptanceRequest } from './acceptance-gate.js';
import { chargeFor } from './message-charge.js';
import type { MessageDraft } from './message-draft.js';

/** A draft that has been checked, measured, priced and routed, and is ready to be stored. */
export interface NewMessage extends AcceptanceRequest {
  /** It is empty until the message is stored. */
  id: string;
  readonly draft: MessageDraft;
  readonly status: 'queued' | 'scheduled';
  readonly segments: number;
  /** The carrier that is best for it now. The worker routes it again when it is due. */
  readonly route: Route | undefined;
  readonly routes: RouteTable;
  readonly expiresAt: Date;
}

/** What applies to every message of one tenant. */
export interface SendingTerms {
  readonly routes: RouteTable;
  /** Only a tenant that is prepaid, or is paid for by a prepaid ancestor, has a price list. */
  readonly priceList: PriceList | undefined;
  /** How long a message may wait after it is due, if its sender names no expiry. */
  readonly ttlMs: number;
}

/** Throws if the draft would be refused whatever its recipient and body. Returns when it is due, in ms. */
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
  if (draft.flash && isMms(draft))
    throw new InvalidInputError('A text with mediaUrls cannot be flash', 'flash');
  if (!draft.from.startsWith('+') && !routes.listsSender(draft.from))
    throw new InvalidInputError(SEND_ERRORS.numbers, 'from');
  return dueAt;
}

/** Checks, measures, prices and routes a draft. It throws a `DomainError` if the draft cannot be accepted. */
export function newMessage(
  caller: Principal,
  app: ActingApp,
  draft: MessageDraft,
  { routes, priceList, ttlMs }: SendingTerms,
): NewMessage {
  const now = Date.now();
  const dueAt = checkDraft(draft, routes, now);
  const charge = chargeFor(draft.to, draft, priceList);
  if ('error' in charge) throw new DomainError(402, 'no_price', charge.error);
  const { segments, cost } = charge;

  return {
    id: '',
    cost,
    draft,
    appId: app.appId,
    tenantId: app.tenantId,
    payerId: app.payerId,
    keyId: caller.keyId,
    limits: caller.limits,
    status: dueAt > now ? 'scheduled' : 'queued',
    segments,
    route: preferredRoute(routes.candidates(draft)),
    routes,
    expiresAt: draft.expiresAt ?? new Date(dueAt + ttlMs),
  };
}

const extendDraft = SENDER_COLUMNS.extender();

/** Gives every column of a new row its value. A column that has none fails to compile here. */
export function toInsertedRow(message: NewMessage, isLeased: boolean): InsertedRow {
  const { draft } = message;
  return extendDraft(draft, {
    id: message.id,
    tenantId: message.tenantId,
    appId: message.appId,
    keyId: message.keyId,
    direction: 'outbound' as const,
    status: isLeased ? ('sending' as const) : message.status,
    segments: message.segments,
    payerId: message.payerId,
    cost: message.cost,
    lane: message.route?.id ?? UNROUTED,
    priority: draft.batchId ? 1 : 0,
    expiresAt: message.expiresAt,
    hasOwnExpiry: Boolean(draft.expiresAt),
    mediaUrls: draft.mediaUrls?.length ? draft.mediaUrls : null,
  });
}
