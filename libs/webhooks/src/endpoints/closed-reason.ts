import { WebhookEndpoint } from './webhook-endpoint.entity.js';

export const CLOSED_REASONS = {
  removed: 'The endpoint has been removed',
  inactive: "The endpoint's app is not active",
  disabled: 'The endpoint is disabled',
  keyStopped: "The key whose auth token signs the endpoint's requests no longer works",
} as const;

export type EndpointAvailability = Pick<WebhookEndpoint, 'url' | 'disabledReason'> & {
  readonly appIsActive: boolean;
  /** It is true only for an endpoint that signs with a key which has been revoked or disabled, or has expired. */
  readonly hasLostItsKey: boolean;
};

/**
 * An endpoint is *closed* when nothing may be sent to it. Returns the reason, or undefined if it is open. The
 * reason is shown to users, as the error of a delivery or of a refused replay.
 */
export function closedReasonOf({
  url,
  disabledReason,
  appIsActive,
  hasLostItsKey,
}: EndpointAvailability): string | undefined {
  if (url === null) return CLOSED_REASONS.removed;
  if (!appIsActive) return CLOSED_REASONS.inactive;
  if (hasLostItsKey) return CLOSED_REASONS.keyStopped;
  return disabledReason ? CLOSED_REASONS.disabled : undefined;
}
