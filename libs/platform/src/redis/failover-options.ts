interface FailoverOptions {
  readonly connectTimeout: number;
  readonly socketTimeout: number;
  readonly retryStrategy: () => number;
  readonly reconnectOnError: (error: Error) => boolean;
}

/** The errors that a primary answers with once it has been demoted to a replica. It does not close its connections. */
const DEMOTED = /\b(READONLY|UNBLOCKED|MASTERDOWN)\b/;

/**
 * Returns the ioredis options that make a connection follow a failover. Behind a proxy or a DNS name, only a new
 * connection reaches the new primary. So the client reconnects when the old primary refuses writes, or leaves a
 * command unanswered for `silenceMs`.
 */
export function failoverOptions(silenceMs: number): FailoverOptions {
  return {
    connectTimeout: 5000,
    socketTimeout: silenceMs,
    retryStrategy: () => 500,
    reconnectOnError: ({ message }) => DEMOTED.test(message),
  };
}
