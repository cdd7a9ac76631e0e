import { existsSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { join, resolve } from 'node:path';
import { DAY, HOUR, MINUTE, SECOND } from './duration.js';
import { type Environment, EnvironmentReader } from './environment-reader.js';
import * as format from './setting-formats.js';
import { type GivenSettings, LOG_LEVELS, OIDC_AUTH_METHODS } from './settings.js';

const LOOPBACK = ['127.0.0.0/8', '::1/128'];
const DEFAULT_WEBHOOK_RETRY_SCHEDULE = [
  5 * SECOND,
  5 * MINUTE,
  30 * MINUTE,
  ...[2, 5, 10, 14, 20, 24].map((n) => n * HOUR),
];

/**
 * Parses the environment into settings and fills in the defaults. Throws a `StartError` that lists every invalid
 * setting. `warn` is called for probable mistakes, such as a misspelt name, which do not stop the start.
 */
export function loadSettings(
  environment: Environment,
  warn: (warning: string) => void = () => undefined,
): GivenSettings {
  const env = new EnvironmentReader(environment);
  const mode = env.read('NODE_ENV', format.anyText) ?? '';
  const production = mode === 'production';
  if (!production && /^prod/i.test(mode))
    warn(`NODE_ENV is ${mode}, which does not count. Did you mean production?`);
  const host = env.read('HOST', format.matching(/^[\w.:%-]+$/, 'a host name or IP address')) ?? '127.0.0.1';
  const port = env.read('PORT', format.port) ?? 3000;

  const settings: GivenSettings = {
    production,
    logLevel: env.read('LOG_LEVEL', format.oneOf(LOG_LEVELS)) ?? 'info',
    host,
    port,
    publicUrl: env.read('PUBLIC_URL', format.baseUrl) ?? localUrl(host, port),
    trustProxy: env.read('TRUST_PROXY', format.proxies) ?? 0,
    egressAllow: env.read('EGRESS_ALLOW', format.addressRanges) ?? (production ? [] : LOOPBACK),
    dataDir: resolveDataDir(env.read('DATA_DIR', format.anyText) ?? '.postern', warn),
    databaseUrl: env.read('DATABASE_URL', format.url('postgres', 'postgresql')),
    databaseDirectUrl: env.read('DATABASE_DIRECT_URL', format.url('postgres', 'postgresql')),
    databasePoolSize: env.read('DATABASE_POOL_SIZE', format.integer(4, 500)) ?? 16,
    redisUrl: env.read('REDIS_URL', format.url('redis', 'rediss')),
    secretKey: env.read('SECRET_KEY', format.matching(/^.{32,}$/, '32 characters or more')),
    adminApiKey: env.read(
      'ADMIN_API_KEY',
      format.matching(/^[\w+/=-]{32,128}$/, '32 to 128 letters, digits or the signs _ - + / ='),
    ),
    signup: env.read('SIGNUP', format.oneOf(['closed', 'open'])) ?? 'closed',
    oidc: readOidc(env),
    ringCentral: readRingCentral(env),
    smppPort: env.read('SMPP_PORT', format.port),
    smppTls: readSmppTls(env),
    smppMaxBinds: env.read('SMPP_MAX_BINDS', format.integer(1, 1000)) ?? 10,
    workerMetricsPort: env.read('WORKER_METRICS_PORT', format.port),
    currency: env.read('CURRENCY', format.matching(/^[A-Z]{3}$/, 'a code such as USD')) ?? 'USD',
    messageTtl: env.read('MESSAGE_TTL', format.duration) ?? DAY,
    messageRetention: env.read('MESSAGE_RETENTION', format.duration),
    webhookRetention: env.read('WEBHOOK_RETENTION', format.duration) ?? 30 * DAY,
    webhookRetrySchedule:
      env.read('WEBHOOK_RETRY_SCHEDULE', format.durations) ?? DEFAULT_WEBHOOK_RETRY_SCHEDULE,
  };
  env.requireAlong('DATABASE_URL', 'SECRET_KEY');
  env.requireAlong('DATABASE_DIRECT_URL', 'DATABASE_URL');
  env.findMisspellings().forEach((warning) => warn(warning));
  env.assertValid();
  return settings;
}

/**
 * Makes DATA_DIR absolute, and expands `~` to the home folder. If a database already lives in a folder that is
 * literally named `~`, that folder is kept, so that a new, empty database does not take its place.
 */
function resolveDataDir(given: string, warn: (warning: string) => void): string {
  const [literal, meant] = [resolve(given), resolve(format.expandHome(given))];
  if (literal === meant || !existsSync(join(literal, 'postgres'))) return meant;
  warn(
    `DATA_DIR means ${meant}, but the data is in ${literal}, which is used. Stop Postern and move it there.`,
  );
  return literal;
}

function localUrl(host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `http://127.0.0.1:${port}`;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

function readOidc(env: EnvironmentReader): GivenSettings['oidc'] {
  env.requireAlong('OIDC_ISSUER', 'OIDC_CLIENT_ID', 'OIDC_CLIENT_SECRET');
  env.requireAlong('OIDC_CLIENT_ID', 'OIDC_ISSUER');
  const issuer = env.read('OIDC_ISSUER', format.url('https', 'http'));
  const clientId = env.read('OIDC_CLIENT_ID', format.anyText);
  const clientSecret = env.read('OIDC_CLIENT_SECRET', format.anyText);
  const authMethod = env.read('OIDC_AUTH_METHOD', format.oneOf(OIDC_AUTH_METHODS));
  return issuer && clientId && clientSecret ? { issuer, clientId, clientSecret, authMethod } : undefined;
}

function readRingCentral(env: EnvironmentReader): GivenSettings['ringCentral'] {
  env.requireAlong('RINGCENTRAL_CLIENT_ID', 'RINGCENTRAL_CLIENT_SECRET');
  env.requireAlong('RINGCENTRAL_CLIENT_SECRET', 'RINGCENTRAL_CLIENT_ID');
  const clientId = env.read('RINGCENTRAL_CLIENT_ID', format.anyText);
  const clientSecret = env.read('RINGCENTRAL_CLIENT_SECRET', format.anyText);
  const baseUrl = env.read('RINGCENTRAL_BASE_URL', format.baseUrl) ?? 'https://platform.ringcentral.com';
  return clientId && clientSecret ? { clientId, clientSecret, baseUrl } : undefined;
}

function readSmppTls(env: EnvironmentReader): GivenSettings['smppTls'] {
  env.requireAlong('SMPP_TLS_CERT', 'SMPP_TLS_KEY');
  env.requireAlong('SMPP_TLS_KEY', 'SMPP_TLS_CERT');
  const cert = env.read('SMPP_TLS_CERT', format.pemFile);
  const key = env.read('SMPP_TLS_KEY', format.pemFile);
  return cert && key ? { cert, key } : undefined;
}
