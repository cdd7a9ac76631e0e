/** What the tests of Kannel's and Jasmin's interfaces share. */
import { type BaseGateway, eventually, type TestTenant } from '../../harness/index.js';

export type Parameters = Record<string, string | Buffer | undefined>;

/** Values that no parameter should turn into a 5xx. They go into the request as they stand, and are not escaped. */
export const BAD_VALUES = [
  '',
  '+',
  '%00',
  '%',
  '%FF%FE',
  '%ED%A0%BD',
  '-2',
  '9'.repeat(400),
  'a'.repeat(2100),
  '__proto__',
  'constructor',
  'http://',
  'http://%25p/%00',
];

/** Writes a query or a form. A `Buffer` is written byte by byte, and an undefined value is left out. */
export function encode(parameters: Parameters) {
  const escape = (value: string | Buffer) =>
    typeof value === 'string' ? encodeURIComponent(value) : value.toString('hex').replace(/../g, '%$&');
  return Object.entries(parameters)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${escape(value)}`))
    .join('&');
}

export const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();

/** Lists a tenant's outbound messages, newest first. */
export async function messagesOf({ api }: Pick<TestTenant, 'api'>) {
  return (await api.get('/v1/sms/messages?direction=outbound').expect(200)).body.messages;
}

export async function deliveriesOf({ api }: TestTenant) {
  return (await api.get('/v1/webhook-deliveries').expect(200)).body.deliveries;
}

/**
 * Waits until each of a tenant's messages has ended and each delivery has succeeded, and returns the deliveries. A
 * status commits together with its deliveries, so no more can come.
 */
export function settledDeliveries(tenant: TestTenant) {
  return eventually(async () => {
    for (const { status } of await messagesOf(tenant))
      expect(status).toMatch(/^(delivered|failed|canceled)$/);
    const deliveries = await deliveriesOf(tenant);
    expect(new Set(deliveries.map(({ status }) => status))).toEqual(new Set(['succeeded']));
    return deliveries;
  });
}

const TABLES_OF_TENANTS = `
  SELECT attrelid::regclass::text AS name FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
  WHERE attname = 'tenant_id' AND relkind IN ('r', 'p') AND NOT relispartition`;

/** Returns all that the gateway has recorded about a tenant's requests: the log, the metrics, and the rows of every table. */
export async function readTraces(gateway: BaseGateway, { tenantId }: TestTenant) {
  const selects = (await gateway.query(TABLES_OF_TENANTS)).map(
    ({ name }) =>
      `SELECT to_jsonb(stored)::text AS line FROM ${name} stored WHERE tenant_id = $1 OR tenant_id IS NULL`,
  );
  const rows = await gateway.query(selects.join(' UNION ALL '), [tenantId]);
  const metrics = await gateway.admin.get('/metrics').expect(200);
  return [await gateway.readLog(), metrics.text, ...rows.map(({ line }) => line)].join('\n');
}
