import { Injectable, Logger } from '@nestjs/common';
import type { Histogram } from 'prom-client';
import {
  betterRoute,
  CarrierCircuitBreaker,
  CarrierDriverRegistry,
  type DecryptedCarrier,
  isResting,
  nextRoute,
  preferredRoute,
  type Route,
  RoutingService,
  type SendOutcome,
  ThroughputLimiter,
} from '#carriers';
import {
  describeError,
  ExtensionRegistry,
  HOUR,
  isDatabaseUnavailable,
  LaneQueueService,
  MetricsRegistry,
  MINUTE,
  SECOND,
} from '#platform';
import { TenantStatusReader } from '#tenants';
import { EXPIRED, type MessageTransition, type SendAttempt } from '../lifecycle/message-state-machine.js';
import { SendResultWriter } from '../lifecycle/send-result-writer.js';
import type { LeasedMessage } from './message-queue.repository.js';
import { noCarrier, SEND_CHECKS } from './send-check.js';

const LONGEST_BACKOFF_MS = 5 * MINUTE;
const NOT_ACTIVE = { error: 'Tenant suspended or inactive', code: 'tenant_not_active' };
const ABANDONED = { error: 'Its worker stopped in mid-send', code: 'unknown_outcome' };

/** What to store, and the route that should hear of it at once. */
interface Decision {
  readonly steps: readonly MessageTransition[];
  readonly movedTo?: Route;
}

/** Decides what becomes of one leased text: it fails, moves to another lane, waits, or is sent. */
@Injectable()
export class MessageDispatcher {
  private readonly logger = new Logger(MessageDispatcher.name);
  private readonly sendSeconds: Histogram<'type' | 'outcome'>;

  constructor(
    private readonly extensions: ExtensionRegistry,
    private readonly tenantStatus: TenantStatusReader,
    private readonly routing: RoutingService,
    private readonly drivers: CarrierDriverRegistry,
    private readonly circuitBreaker: CarrierCircuitBreaker,
    private readonly throughputLimiter: ThroughputLimiter,
    private readonly resultWriter: SendResultWriter,
    private readonly laneQueue: LaneQueueService,
    metrics: MetricsRegistry,
  ) {
    this.sendSeconds = metrics.latency(
      'postern_carrier_send_seconds',
      'Tries at a carrier, without the waits for its segmentsPerSecond.',
      ['type', 'outcome'],
    );
  }

  async dispatch(lane: string, carrier: DecryptedCarrier | undefined, message: LeasedMessage): Promise<void> {
    const { steps, movedTo } = await this.decide(lane, carrier, message);
    await this.resultWriter.store(lane, message.id, steps);
    if (movedTo) this.laneQueue.wake(this.drivers.laneOf(movedTo));
  }

  private async decide(
    lane: string,
    carrier: DecryptedCarrier | undefined,
    message: LeasedMessage,
  ): Promise<Decision> {
    if (message.wasAbandoned && carrier) return afterUnknown(message, carrier, ABANDONED, 0);
    const found = await Promise.all([
      this.tenantStatus.of(message.tenantId),
      this.routing.tableOf(message.tenantId),
      ...this.extensions.all(SEND_CHECKS).map((check) => check.refusal(message)),
    ]).catch((error: unknown) => {
      if (!isDatabaseUnavailable(error)) throw error;
    });
    // Nothing has left. If the lease lapsed instead, the text would pass for one that may have.
    if (!found) return putBack(message, lane);
    const [{ working }, table, ...refusals] = found;
    const refusal = working ? refusals.find(Boolean) : NOT_ACTIVE;
    if (refusal) return fail(message, refusal);
    if (message.expiresAt.getTime() <= Date.now()) return fail(message, EXPIRED);

    // A text that may have left stays with its carrier, which at least might know it for a duplicate.
    const routes = table
      .candidates(message.from, message.to)
      .filter(({ id }) => !message.mayHaveLeft || id === lane);
    const here = routes.find(({ id }) => id === lane);
    if (carrier && here && !isResting(here) && !isResting(carrier)) {
      const better = message.attempts === 0 && betterRoute(routes, lane);
      if (better) return moveTo(message, better, 0);
      // Parts of a long text may have left in an earlier try, and their receipts have waited since.
      const notBefore = Date.now() - (message.mayHaveLeft ? HOUR : 0);
      return this.judge(message, carrier, routes, await this.send(carrier, message), notBefore);
    }
    const route = preferredRoute(routes);
    if (!route) return fail(message, noCarrier(message));
    return moveTo(message, route, (route.restingUntil?.getTime() ?? 0) - Date.now());
  }

  private async send(carrier: DecryptedCarrier, message: LeasedMessage): Promise<SendOutcome> {
    const { id: messageId, from, to, body, segments, expiresAt, hasOwnExpiry, attempts } = message;
    let startedAt = performance.now();
    const pace = async (count: number): Promise<void> => {
      const waitedMs = await this.throughputLimiter.pace(carrier, count);
      startedAt += waitedMs;
    };
    const text = {
      messageId,
      from,
      to,
      body,
      segments,
      expiresAt,
      hasOwnExpiry,
      attempt: attempts + 1,
      pace,
    };
    let outcome: SendOutcome;
    try {
      outcome = await this.drivers.of(carrier.type).send(carrier, text);
    } catch (error) {
      this.logger.error({ msg: describeError(error, { stack: true }), carrierId: carrier.id, messageId });
      outcome = { kind: 'unknown', error: 'An internal error interrupted the send' };
    }
    const seconds = (performance.now() - startedAt) / SECOND;
    this.sendSeconds.observe({ type: carrier.type, outcome: outcome.kind }, seconds);
    return outcome;
  }

  private async judge(
    message: LeasedMessage,
    carrier: DecryptedCarrier,
    routes: Route[],
    outcome: SendOutcome,
    notBefore: number,
  ): Promise<Decision> {
    const { id: carrierId } = carrier;
    await this.noteHealth(carrier, outcome);
    switch (outcome.kind) {
      case 'accepted': {
        const receipts = (outcome.receipts ?? []).map((receipt): MessageTransition => ({
          kind: 'receipt',
          carrierId,
          receipt,
        }));
        const { ref, refs } = outcome;
        const { from, to } = message;
        return { steps: [{ kind: 'accepted', carrierId, ref, refs, from, to, notBefore }, ...receipts] };
      }
      case 'rejected':
        return fail(message, outcome, { ...outcome, carrierId, mayHaveLeft: outcome.partlySent });
      case 'unknown':
        return afterUnknown(message, carrier, outcome, backoff(message));
      case 'deferred':
        return moveTo(message, carrier, outcome.waitMs);
      case 'transient':
      case 'unavailable': {
        // The cause can name the carrier's address, which is no business of a tenant that borrows a number.
        const isHidden = outcome.kind === 'unavailable' && carrier.tenantId !== message.tenantId;
        const attempt = { ...outcome, carrierId, ...(isHidden && { error: 'The carrier is unavailable' }) };
        const onward = nextRoute(routes, carrierId);
        if (onward) return moveTo(message, onward, 0, attempt);
        // A carrier's rest already spaces its tries, and a long backoff would outlast its return.
        const waitMs = outcome.kind === 'transient' ? backoff(message) : SECOND;
        return moveTo(message, preferredRoute(routes) ?? carrier, waitMs, attempt);
      }
    }
  }

  /** The outcome matters more than the carrier's health, so a failure to note that is passed over. */
  private async noteHealth({ id, failures }: DecryptedCarrier, outcome: SendOutcome): Promise<void> {
    try {
      if (outcome.kind === 'unavailable') await this.circuitBreaker.failed(id, outcome.error, outcome.restMs);
      else if (outcome.kind === 'unknown') await this.circuitBreaker.failed(id, outcome.error);
      else if (outcome.kind !== 'deferred' && failures > 0) await this.circuitBreaker.recovered(id);
    } catch (error) {
      this.logger.warn(`Noting a carrier's health failed: ${describeError(error)}`);
    }
  }
}

function fail(
  { leases }: LeasedMessage,
  fault: Omit<SendAttempt, 'carrierId'>,
  attempt?: SendAttempt,
): Decision {
  return { steps: [{ kind: 'fail', lease: leases, fault, attempt }] };
}

function moveTo({ leases }: LeasedMessage, route: Route, waitMs: number, attempt?: SendAttempt): Decision {
  // A millisecond back, as the column rounds and the lane is woken at once.
  const dueAt = new Date(Date.now() + Math.max(waitMs, 0) - 1);
  return {
    steps: [{ kind: 'wait', lease: leases, lane: route.id, dueAt, attempt }],
    movedTo: waitMs > 0 ? undefined : route,
  };
}

function putBack({ leases }: LeasedMessage, lane: string): Decision {
  return { steps: [{ kind: 'wait', lease: leases, lane, dueAt: new Date() }] };
}

function afterUnknown(
  message: LeasedMessage,
  carrier: DecryptedCarrier,
  fault: { error: string; code?: string },
  waitMs: number,
): Decision {
  const attempt = { error: fault.error, code: fault.code, carrierId: carrier.id, mayHaveLeft: true };
  if (carrier.onUnknownOutcome === 'resend') return moveTo(message, carrier, waitMs, attempt);
  return fail(message, { error: `The outcome is unknown: ${fault.error}`, code: 'unknown_outcome' }, attempt);
}

/** Doubles from a second, with jitter so that texts that failed together do not return together. */
function backoff({ attempts }: LeasedMessage): number {
  return Math.min(SECOND * 2 ** attempts, LONGEST_BACKOFF_MS) * (0.75 + Math.random() / 2);
}
