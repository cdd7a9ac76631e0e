import { WebhookEndpoint } from './webhook-endpoint.entity.js';

export const CLOSED_REASONS = {
  removed: 'The endpoint has been removed',
  inactive: "The endpoint's app is not active",
  disabled: 'The endpoint is disabled',
} as const;

export type EndpointAvailability = Pick<WebhookEndpoint, 'url' | 'disabledReason'> & {
  readonly appIsActive: boolean;
};

/**
 * An endpoint is *closed* when nothing may be sent to it. Returns the reason, or undefined if it is open. The
 * reason is shown to users, as the error of a delivery or of a refused replay.
 */
export function closedReasonOf({
  url,
  disabledReason,
  appIsActive,
}: EndpointAvailability): string | undefined {
  if (url === null) return CLOSED_REASONS.removed;
  if (!appIsActive) return CLOSED_REASONS.inactive;
  return disabledReason ? CLOSED_REASONS.disabled : undefined;
}
