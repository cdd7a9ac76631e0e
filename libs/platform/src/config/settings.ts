export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export const OIDC_AUTH_METHODS = ['client_secret_basic', 'client_secret_post'] as const;
export type OidcAuthMethod = (typeof OIDC_AUTH_METHODS)[number];

/**
 * Everything that the environment configures. `.env.example` explains each setting, and durations are in
 * milliseconds. This is an abstract class rather than an interface so that Nest can inject it.
 */
export abstract class Settings {
  abstract readonly production: boolean;
  abstract readonly logLevel: (typeof LOG_LEVELS)[number];
  abstract readonly host: string;
  abstract readonly port: number;
  /** The address at which callers and carriers reach the gateway, with no trailing slash. */
  abstract readonly publicUrl: string;
  abstract readonly trustProxy: number | readonly string[];
  abstract readonly egressAllow: readonly string[];
  abstract readonly dataDir: string;
  abstract readonly databaseUrl: string;
  abstract readonly databaseDirectUrl: string | undefined;
  /** Whether `databaseUrl` leads to a pooler in transaction mode. Nobody sets this: each start finds it out. */
  abstract readonly behindTransactionPooler: boolean;
  abstract readonly databasePoolSize: number;
  abstract readonly redisUrl: string | undefined;
  abstract readonly secretKey: string;
  abstract readonly adminApiKey: string | undefined;
  abstract readonly signup: 'closed' | 'open';
  abstract readonly oidc:
    | { issuer: string; clientId: string; clientSecret: string; authMethod: OidcAuthMethod | undefined }
    | undefined;
  abstract readonly ringCentral: { clientId: string; clientSecret: string; baseUrl: string } | undefined;
  abstract readonly smppPort: number | undefined;
  abstract readonly smppTls: { cert: string; key: string } | undefined;
  abstract readonly smppMaxBinds: number;
  abstract readonly workerMetricsPort: number | undefined;
  abstract readonly currency: string;
  abstract readonly messageTtl: number;
  abstract readonly messageRetention: number | undefined;
  abstract readonly webhookRetention: number;
  abstract readonly webhookRetrySchedule: readonly number[];
}

/**
 * The settings as the environment gives them. If `databaseUrl` or `secretKey` is missing, the command fills it in
 * with the embedded database or with the key file in DATA_DIR.
 */
export type GivenSettings = Omit<Settings, 'databaseUrl' | 'secretKey' | 'behindTransactionPooler'> & {
  readonly databaseUrl: string | undefined;
  readonly secretKey: string | undefined;
};
