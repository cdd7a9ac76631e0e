import type { DeliveryAttempt, WebhookDelivery } from './webhook-delivery.entity.js';

export const MAX_LOGGED_ATTEMPTS = 100;

/** The columns that `attemptsOf` reads, as TypeORM's `select` names them. */
export const ATTEMPT_COLUMNS = {
  log: true,
  firstAttemptAt: true,
  firstAttemptMs: true,
  firstAttemptStatus: true,
} as const;

export type StoredAttempts = Pick<WebhookDelivery, keyof typeof ATTEMPT_COLUMNS>;

/** Returns a delivery's last 100 attempts, oldest first. */
export function attemptsOf({
  log,
  firstAttemptAt,
  firstAttemptMs,
  firstAttemptStatus,
}: StoredAttempts): DeliveryAttempt[] {
  if (!firstAttemptAt) return log;
  const first = {
    at: firstAttemptAt.getTime(),
    ms: firstAttemptMs ?? 0,
    status: firstAttemptStatus ?? undefined,
  };
  return [first, ...log].slice(-MAX_LOGGED_ATTEMPTS);
}
