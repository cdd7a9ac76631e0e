import { Injectable, Logger } from '@nestjs/common';
import type { Histogram } from 'prom-client';
import {
  betterRoute,
  CarrierCircuitBreaker,
  CarrierDriverRegistry,
  type DecryptedCarrier,
  isResting,
  preferredRoute,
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
  SECOND,
  VaultService,
} from '#platform';
import { TenantStatusReader } from '#tenants';
import { EXPIRED } from '../lifecycle/message-transition.js';
import { SendResultWriter } from '../lifecycle/send-result-writer.js';
import { maskCodes, outcomeWithoutCodes } from '../lifecycle/without-codes.js';
import { LEASED_COLUMNS } from '../message-columns.js';
import { type LeasedMessage, MessageQueueRepository } from '../queue/message-queue.repository.js';
import {
  decideAfterSend,
  decideAfterUnknown,
  type DispatchDecision,
  fail,
  release,
  requeue,
} from './dispatch-decision.js';
import type { OutgoingMessage } from './open-lanes.js';
import { openSealedText } from './sealed-text.js';
import { SEND_CHECKS } from './send-check.js';

const TENANT_NOT_ACTIVE = { error: 'Tenant suspended or inactive', code: 'tenant_not_active' };
const toOutbound = LEASED_COLUMNS.extender();

const WORKING = { working: true };
const ABANDONED = { error: 'Its worker stopped in mid-send', code: 'unknown_outcome' };

/**
 * Sends one leased message. Much can change while a message waits, so it first checks the tenant, the opt-out list and
 * the expiry, and routes the message again. Then it calls the carrier's driver, and stores what follows from the answer.
 */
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
    private readonly vault: VaultService,
    private readonly queue: MessageQueueRepository,
    metrics: MetricsRegistry,
  ) {
    this.sendSeconds = metrics.latencyHistogram(
      'postern_carrier_send_seconds',
      'Tries at a carrier, without the waits for its segmentsPerSecond.',
      ['type', 'outcome'],
    );
  }

  /** `carrier` is that of the lane. There is none for unrouted messages, or if it has been deleted. */
  async dispatch(
    lane: string,
    carrier: DecryptedCarrier | undefined,
    outgoing: OutgoingMessage,
  ): Promise<void> {
    const { transitions, wake } = await this.checkAndSend(lane, carrier, outgoing);
    await this.resultWriter.storeResult(lane, outgoing.message, transitions);
    if (wake) this.laneQueue.wake(this.drivers.laneOf(wake));
  }

  private async checkAndSend(
    lane: string,
    carrier: DecryptedCarrier | undefined,
    { message, routes: routesAtIntake }: OutgoingMessage,
  ): Promise<DispatchDecision> {
    if (message.wasAbandoned && carrier) return decideAfterUnknown(message, carrier, ABANDONED, 0);
    // A message that was handed over has not waited, and intake has just read its tenant and its routes.
    const lookups = await Promise.all([
      routesAtIntake ? WORKING : this.tenantStatus.read(message.tenantId),
      routesAtIntake ?? this.routing.loadRouteTable(message.tenantId),
      ...this.extensions.all(SEND_CHECKS).map((check) => check.findRefusal(message)),
    ]).catch((error: unknown) => {
      if (!isDatabaseUnavailable(error)) throw error;
    });
    // The database is down and nothing was sent. Release the lease, since an expired lease counts as "possibly sent".
    if (!lookups) return release(message, lane);
    const [{ working }, routeTable, ...refusals] = lookups;
    const refusal = working ? refusals.find(Boolean) : TENANT_NOT_ACTIVE;
    if (refusal) return fail(message, refusal);
    if (message.expiresAt.getTime() <= Date.now()) return fail(message, EXPIRED);

    const sealed = message.sealedBody ? openSealedText(this.vault, message.sealedBody) : undefined;
    const routed = sealed ? { ...message, body: sealed.text } : message;
    // A message that was possibly sent stays with its carrier, which is the only one that might spot the duplicate.
    const routes = routeTable
      .candidates(routed)
      .filter(({ id }) => !message.possiblySent || id === lane)
      .filter(({ type }) => !sealed || sealed.isForSandbox === (type === 'sandbox'));
    const thisRoute = routes.find(({ id }) => id === lane);
    if (!carrier || !thisRoute || isResting(thisRoute) || isResting(carrier)) {
      const route = preferredRoute(routes);
      if (!route) return fail(message, routeTable.explainNoRoute(routed));
      return requeue(message, route, (route.restingUntil?.getTime() ?? 0) - Date.now());
    }
    const better = message.attempts === 0 && betterRoute(routes, lane);
    if (better) return requeue(message, better, 0);

    // Some segments may have been sent in an earlier attempt, and their delivery receipts have been waiting since.
    const notBefore = Date.now() - (message.possiblySent ? HOUR : 0);
    const realBody = sealed?.text;
    const outcome = await this.send(carrier, message, realBody);
    await this.updateCircuitBreaker(carrier, message.id, outcome);
    const declinedBy =
      outcome.kind === 'declined' && message.attempts > 0 ? await this.findDecliners(message) : [];
    return decideAfterSend(message, routes, { carrier, outcome, notBefore, realBody, declinedBy });
  }

  /**
   * Calls the driver and times it. A driver that throws may have sent the message, so that outcome is `unknown`.
   * `realBody` is the text of a message with a one-time code, of which nothing may come back in the outcome.
   */
  private async send(
    carrier: DecryptedCarrier,
    message: LeasedMessage,
    realBody: string | undefined,
  ): Promise<SendOutcome> {
    const messageId = message.id;
    let startedAt = performance.now();
    const pace = async (segments: number): Promise<void> => {
      const waitedMs = await this.throughputLimiter.pace(carrier, segments);
      startedAt += waitedMs;
    };
    let outcome: SendOutcome;
    try {
      const outbound = toOutbound(message, {
        messageId,
        body: realBody ?? message.body,
        attempt: message.attempts + 1,
        pace,
        expiresAt: message.expiresAt,
      });
      outcome = await this.drivers.driverOf(carrier.type).send(carrier, outbound);
    } catch (error) {
      const description = describeError(error, { stack: true });
      this.logger.error({
        msg: realBody ? maskCodes(description) : description,
        carrierId: carrier.id,
        messageId,
      });
      outcome = { kind: 'unknown', error: 'An internal error interrupted the send' };
    }
    const seconds = (performance.now() - startedAt) / SECOND;
    this.sendSeconds.observe({ type: carrier.type, outcome: outcome.kind }, seconds);
    return realBody ? outcomeWithoutCodes(outcome, realBody) : outcome;
  }

  /** If the database is down, a carrier is merely asked twice, which is better than losing this attempt's outcome. */
  private findDecliners(message: LeasedMessage): Promise<string[]> {
    return this.queue.findDecliningCarrierIds(message).catch((error: unknown) => {
      if (isDatabaseUnavailable(error)) return [];
      throw error;
    });
  }

  /** An error here is only logged, because storing the message's outcome matters more than the carrier's health. */
  private async updateCircuitBreaker(
    { id, failures }: DecryptedCarrier,
    messageId: string,
    outcome: SendOutcome,
  ): Promise<void> {
    if (outcome.kind === 'accepted') this.circuitBreaker.forgetUnclearRefusals(id);
    try {
      if (outcome.kind === 'transient' && outcome.mayBeCarrierFault)
        await this.circuitBreaker.recordUnclearRefusal(id, messageId, outcome.error);
      else if (outcome.kind === 'unavailable')
        await this.circuitBreaker.recordFailure(id, outcome.error, outcome.restMs);
      else if (outcome.kind === 'unknown' && !outcome.isCarrierUp)
        await this.circuitBreaker.recordFailure(id, outcome.error);
      else if (outcome.kind !== 'deferred' && failures > 0) await this.circuitBreaker.recordRecovery(id);
    } catch (error) {
      this.logger.warn(`Noting a carrier's health failed: ${describeError(error)}`);
    }
  }
}
