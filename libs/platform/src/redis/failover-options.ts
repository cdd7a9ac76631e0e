interface FailoverOptions {
  readonly connectTimeout: number;
  readonly socketTimeout: number;
  readonly retryStrategy: () => number;
  readonly reconnectOnError: (error: Error) => boolean;
}

/** What a primary answers once it has been made a replica. Its open connections stay open. */
const DEMOTED = /\b(READONLY|UNBLOCKED|MASTERDOWN)\b/;

/**
 * Options that make a connection follow a failover. Behind a proxy or a DNS name, only a new connection reaches the
 * new primary, so one is made when the old primary refuses writes or leaves a command unanswered for `silenceMs`.
 */
export function failoverOptions(silenceMs: number): FailoverOptions {
  return {
    connectTimeout: 5000,
    socketTimeout: silenceMs,
    retryStrategy: () => 500,
    reconnectOnError: ({ message }) => DEMOTED.test(message),
  };
}
