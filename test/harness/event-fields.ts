/** The fields that webhook and WebSocket events are known to have. The tests pin exactly which event has which. */
const PINNED_FIELDS = new Set(
  'type messageId tenantId appId timestamp status error rcMessageId from to body text receivedAt'.split(' '),
);

/**
 * Prepares an event for an exact comparison. It drops fields that are null and that no test pins, so that a new optional
 * field of a message fails no test just by existing. An unexpected field that has a value still fails the comparison.
 */
export function withoutUnsetNewFields(event: unknown) {
  return Object.fromEntries(
    Object.entries(event as object).filter(([name, value]) => value !== null || PINNED_FIELDS.has(name)),
  );
}
