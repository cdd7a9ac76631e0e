import { lacksSession, QUEUE_POLL_MS, type Settings } from '#platform';

/** Tells the operator what is lost behind a pooler in transaction mode when DATABASE_DIRECT_URL is not set. */
export function warnOfMissingSession(settings: Settings): void {
  if (!lacksSession(settings)) return;
  const losses = [
    "WebSockets are refused, so the console's pages do not refresh by themselves",
    'an SMPP carrier cannot be tested while another process holds its bind',
    ...(settings.redisUrl ? [] : [`each message and webhook may wait ${QUEUE_POLL_MS} ms longer`]),
    "each process keeps up to two of the pooler's server connections in an open transaction, for its locks",
  ];
  console.error(
    'Warning: DATABASE_URL is a pooler in transaction mode, and DATABASE_DIRECT_URL is not set. ' +
      `Until it is set to a direct connection to the same database: ${losses.join('; ')}.`,
  );
}
