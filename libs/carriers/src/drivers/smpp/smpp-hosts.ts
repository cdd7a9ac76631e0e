/** The addresses of a carrier's SMSC: the main one, and the backups in the forms that a config may give them in. */
import { Field, isPlainObject } from '#platform';

export const HOST_PATTERN = /^(?:[\w.-]{1,253}|[\da-fA-F.]*:[\da-fA-F.]*:[\da-fA-F:.]{1,40})$/;
export const MAX_PORT = 65_535;
const MAX_BACKUP_HOSTS = 4;
/** A name, an IPv4 address or an IPv6 address in brackets, and perhaps a port. A bare IPv6 address does not match. */
const HOST_AND_PORT = /^(?:\[(.+)]|([^:]+))(?::(\d{1,5}))?$/;

export interface SmppHost {
  readonly host: string;
  readonly port: number;
}

export type BackupHost = string | { readonly host: string; readonly port?: number };

/** Returns the main host and then the backups, which have the main one's port unless they name their own. */
export function hostsOf(
  config: SmppHost & { readonly backupHosts?: readonly BackupHost[] },
): [SmppHost, ...SmppHost[]] {
  const backups = (config.backupHosts ?? []).map((backup) => {
    const { host, port = config.port } = typeof backup === 'string' ? splitPort(backup) : backup;
    return { host, port };
  });
  return [{ host: config.host, port: config.port }, ...backups];
}

export function BackupHostsField(): PropertyDecorator {
  const asObject = {
    type: 'object',
    properties: {
      host: { type: 'string', pattern: HOST_PATTERN.source },
      port: { type: 'integer', minimum: 1, maximum: MAX_PORT },
    },
    required: ['host'],
    additionalProperties: false,
  };
  return Field(
    {
      schema: { type: 'array', items: { oneOf: [{ type: 'string' }, asObject] }, maxItems: MAX_BACKUP_HOSTS },
      expects: `a list of at most ${MAX_BACKUP_HOSTS} hosts, each "host", "host:port" or {host, port}`,
      test: (value) => Array.isArray(value) && value.length <= MAX_BACKUP_HOSTS && value.every(isBackupHost),
    },
    {
      optional: true,
      example: ['smpp2.example.com:2775'],
      description: 'Other addresses of the same account, tried in order while `host` is down.',
    },
  );
}

function splitPort(text: string): { host: string; port?: number } {
  const [, bracketed, plain, port] = HOST_AND_PORT.exec(text) ?? [];
  return { host: bracketed ?? plain ?? text, port: port === undefined ? undefined : Number(port) };
}

function isBackupHost(value: unknown): boolean {
  const backup = typeof value === 'string' ? splitPort(value) : value;
  if (!isPlainObject(backup)) return false;
  const { host, port, ...others } = backup;
  const isPort = typeof port === 'number' && Number.isInteger(port) && port >= 1 && port <= MAX_PORT;
  return (
    typeof host === 'string' &&
    HOST_PATTERN.test(host) &&
    (port === undefined || isPort) &&
    Object.keys(others).length === 0
  );
}
